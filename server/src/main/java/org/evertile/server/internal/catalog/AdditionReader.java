package org.evertile.server.internal.catalog;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import org.evertile.protocol.message.Look;
import org.evertile.protocol.message.Shape;
import org.evertile.server.internal.settings.BadInputException;
import org.evertile.server.internal.settings.Forms;
import org.evertile.server.internal.settings.Mistakes;
import org.evertile.server.internal.settings.Section;
import org.evertile.server.internal.settings.WrongValueException;
import org.evertile.world.internal.pack.Bitmap;
import org.jspecify.annotations.Nullable;

/** Reads what mods define into tile sets, one for each mod and size of art, with their art at the world's tile size. */
final class AdditionReader {
    private static final String USUAL_LAYER = "object";
    private static final String CONFIGURED = "the tile definitions";
    private static final int MAX_PICTURE_SIDE = 1024;
    private static final int FRAME_MILLIS = 200;

    /** Definitions whose art is drawn for one size of tile. */
    private record Sheaf(
            Pixels tileSize, Images images, Map<String, TileDefinition> tiles, List<KindDefinition> kinds) {
        TileSet toSet() {
            return new TileSet(tileSize, Map.of(), tiles, kinds, List.of(), images.byAddress());
        }
    }

    private final Pixels usualSize;
    private final List<String> layers;
    private final Mistakes mistakes = new Mistakes();
    private final Map<String, String> tilePlaces = new HashMap<>();
    private final Map<String, String> kindPlaces = new HashMap<>();
    private final Map<Integer, String> kindNames = new HashMap<>();
    private final Map<Pixels, Sheaf> sheaves = new LinkedHashMap<>();

    private AdditionReader(TileSet configured, List<String> layers) {
        this.usualSize = configured.tileSize;
        this.layers = layers;
        configured.tileNames().forEach(name -> tilePlaces.put(name, CONFIGURED));
        configured.kindNames().forEach(name -> kindPlaces.put(name, CONFIGURED));
    }

    static List<TileSet> read(List<Addition> mods, TileSet configured, List<String> layers, Pixels worldSize) {
        var reader = new AdditionReader(configured, layers);
        List<TileSet> sets = mods.stream()
                .flatMap(mod -> reader.read(mod, worldSize).stream())
                .toList();
        mods.forEach(mod -> mod.needs().forEach(reader::require));
        return sets;
    }

    private void require(Addition.Need need) {
        String tile = need.tile().replaceFirst("\\|(?=.)h?v?d?$", "");
        try {
            if (!tile.equals("empty")) {
                Forms.oneOf("a defined tile", new TreeSet<>(tilePlaces.keySet()))
                        .read(tile);
            }
        } catch (WrongValueException e) {
            throw new BadInputException(need.place() + ": each of its tiles " + e.getMessage(), e);
        }
    }

    private List<TileSet> read(Addition mod, Pixels worldSize) {
        var folder = new ModImages(mod);
        sheaves.clear();
        mod.tiles().forEach(tile -> readTile(tile, folder));
        mod.kinds().forEach(kind -> readKind(kind, folder));
        // A look with a mistake may reach beyond its image, and cannot be redrawn.
        throwMistakes();
        try {
            return sheaves.values().stream()
                    .map(sheaf -> Resizer.resize(sheaf.toSet(), worldSize))
                    .toList();
        } catch (BadInputException e) {
            throw new BadInputException(mod.mod() + ": " + e.getMessage(), e);
        }
    }

    private void throwMistakes() {
        try {
            mistakes.throwIfAny();
        } catch (BadInputException e) {
            // The advice shows pairs as TOML writes them.
            throw new BadInputException(String.valueOf(e.getMessage()).replaceAll("\\[([-\\d., ]*)]", "{$1}"), e);
        }
    }

    private void readTile(Definition given, ModImages folder) {
        Section all = given.under("tile", mistakes);
        TileDefinition.checkName(all, given.name());
        Section tile = claim(all, given, tilePlaces);
        String fallback = layers.contains(USUAL_LAYER) ? USUAL_LAYER : layers.get(layers.size() - 1);
        String layer = tile.optional("layer", Forms.oneOf("a layer", layers), fallback);
        Bitmap whole = wholePicture(tile, folder);
        Sheaf sheaf = sheafFor(tile, whole == null ? usualSize : oneTileWide(whole), folder);
        Look look = null;
        if (whole != null) {
            int left = (sheaf.tileSize.x() - whole.width) / 2;
            look = lookOf(sheaf.images.add(whole), whole, left, sheaf.tileSize.y() - whole.height);
        } else if (tile.keys().contains("look")) {
            look = new LookReader(sheaf.images, sheaf.tileSize).ofTile(tile);
        }
        int color = whole == null ? TileSetReader.DEFAULT_COLOR : whole.meanColor();
        TileDefinition definition = TileDefinition.read(tile, layer, look, color);
        if (definition != null) {
            sheaf.tiles.put(given.name(), definition);
        }
    }

    private void readKind(Definition given, ModImages folder) {
        Section all = given.under("entity", mistakes);
        Section entity = claim(all, given, kindPlaces);
        String twin = kindNames.putIfAbsent(KindDefinition.idByName(given.name()), given.name());
        if (twin != null && !twin.equals(given.name())) {
            all.refuse(given.name(), "happens to get the same id as \"" + twin + "\". Rename one of them.");
        }
        Bitmap whole = wholePicture(entity, folder);
        Sheaf sheaf = sheafFor(entity, usualSize, folder);
        Look look = null;
        if (whole != null) {
            // It stands as the player does, with its feet a little below its position.
            int top = sheaf.tileSize.y() / 5 - whole.height;
            look = lookOf(sheaf.images.add(facingEveryWay(whole)), whole, -whole.width / 2, top);
        } else if (entity.keys().contains("look")) {
            look = new LookReader(sheaf.images, sheaf.tileSize).ofEntity(entity);
        }
        int speed = KindDefinition.speedIn(entity);
        entity.refuseOtherKeys();
        if (look != null) {
            sheaf.kinds.add(new KindDefinition(given.name(), look, speed, List.of()));
        }
    }

    /** Takes the definition's name, and returns its fields. */
    private static Section claim(Section all, Definition given, Map<String, String> places) {
        String earlier = places.putIfAbsent(given.name(), given.place());
        if (earlier != null) {
            all.refuse(given.name(), "is defined already, by " + earlier + ". Choose another name.");
        }
        return Objects.requireNonNull(all.section(given.name()));
    }

    /** The picture of a definition that has an {@code image} in place of a {@code look}. */
    private static @Nullable Bitmap wholePicture(Section fields, ModImages folder) {
        boolean hasLook = fields.optional("look", value -> value) != null;
        Bitmap picture = fields.optional("image", folder::picture);
        if (hasLook && picture != null) {
            fields.refuse("image", "cannot stand beside a look, which names its own. Keep one of the two.");
        } else if (!hasLook && !fields.keys().contains("image")) {
            fields.refuse("image", "is missing. Name a .png file in the mod's folder.");
        } else if (picture != null && Math.max(picture.width, picture.height) > MAX_PICTURE_SIDE) {
            fields.refuse(
                    "image",
                    "is %sx%s pixels, and one picture may have %s a side. Scale it down."
                            .formatted(picture.width, picture.height, MAX_PICTURE_SIDE));
            return null;
        }
        return picture;
    }

    private Sheaf sheafFor(Section fields, Pixels usual, ModImages folder) {
        return sheaves.computeIfAbsent(
                fields.optional("tile_size", Pixels.atLeast(1), usual),
                size -> new Sheaf(size, new Images(folder), new LinkedHashMap<>(), new ArrayList<>()));
    }

    private Pixels oneTileWide(Bitmap picture) {
        return new Pixels(picture.width, Math.max(1, picture.width * usualSize.y() / usualSize.x()));
    }

    private static Bitmap facingEveryWay(Bitmap picture) {
        int rows = LookReader.entityRows(1);
        var column = new Bitmap(picture.width, picture.height * rows);
        for (int row = 0; row < rows; row++) {
            column.paste(picture, 0, row * picture.height);
        }
        return column;
    }

    private static Look lookOf(Images.Image image, Bitmap picture, int left, int top) {
        return new Look(
                image.index(), 0, 0, picture.width, picture.height, left, top, 1, 1, FRAME_MILLIS, Shape.PLAIN, 0);
    }
}
