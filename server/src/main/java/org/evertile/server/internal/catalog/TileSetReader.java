package org.evertile.server.internal.catalog;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.evertile.protocol.message.Draw;
import org.evertile.protocol.message.LayerType;
import org.evertile.protocol.message.Look;
import org.evertile.server.internal.settings.Forms;
import org.evertile.server.internal.settings.Mistakes;
import org.evertile.server.internal.settings.Section;
import org.evertile.server.internal.settings.TomlFile;
import org.evertile.server.internal.settings.WrongValueException;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.tile.TileName;

/** Reads one definitions file, noting every mistake in it. */
final class TileSetReader {
    static final int DEFAULT_COLOR = 0x808080;

    private static final String PLAYER = "player";
    private static final int MAX_SLOTS = 256;

    private final Section root;
    private final Images images;
    private final Pixels tileSize;
    private final LookReader looks;
    private final Map<String, LayerType> layers = new LinkedHashMap<>();
    private final Map<String, TileDefinition> tiles = new LinkedHashMap<>();
    private final List<KindDefinition> kinds = new ArrayList<>();

    /** Has the tiles with mistakes too, so that naming one is not reported as a second mistake. */
    private final Set<String> tileNames = new LinkedHashSet<>();

    /** Whether every layer has a name. If not, the tiles on the nameless one are not to blame. */
    private boolean layersNamed;

    private TileSetReader(Section root, Images images) {
        this.root = root;
        this.images = images;
        tileSize = root.optional("tile_size", Pixels.atLeast(1), new Pixels(16, 16));
        looks = new LookReader(images, tileSize);
    }

    static TileSet read(String name, String text, Images.Folder folder) {
        var mistakes = new Mistakes();
        Section root = TomlFile.parse(name, text, mistakes);
        TileSet set = new TileSetReader(root, new Images(folder)).read();
        mistakes.throwIfAny();
        return set;
    }

    private TileSet read() {
        readLayers();
        readEach("tile", this::readTile);
        readEach("entity", this::readKind);
        requirePlayer();
        List<String> hotbar = readHotbar();
        root.refuseOtherKeys();
        return new TileSet(tileSize, layers, tiles, kinds, hotbar, images.byAddress());
    }

    private void readLayers() {
        List<Section> sections = root.sections("layer");
        if ((sections.isEmpty() && hasEverySection()) || sections.size() > Grid.MAX_LAYERS) {
            root.refuse(
                    "layer", "needs 1 to %s [[layer]] sections, not %s.".formatted(Grid.MAX_LAYERS, sections.size()));
        }
        for (Section layer : sections) {
            String name = layer.required("name", TileSetReader::layerName);
            int opacity = (int) Math.round(255 * layer.optional("opacity", Forms.number(0, 1), 1.0));
            Draw draw = layer.optional("draw", Forms.constant("a way to draw", Draw.class), Draw.BELOW);
            layer.refuseOtherKeys();
            if (name != null && layers.putIfAbsent(name, new LayerType(name, opacity, draw)) != null) {
                layer.refuse("name", "\"" + name + "\" is taken by an earlier layer. Choose another.");
            }
        }
        layersNamed = hasEverySection() && !layers.isEmpty() && layers.size() == sections.size();
    }

    private void readEach(String key, BiConsumer<Section, String> reader) {
        Section all = root.section(key);
        if (all != null) {
            all.keys().forEach(name -> reader.accept(all, name));
        }
    }

    private void readTile(Section all, String name) {
        TileDefinition.checkName(all, name);
        tileNames.add(name);
        Section tile = all.section(name);
        if (tile == null) {
            return;
        }
        String layer = tile.required("layer", layersNamed ? Forms.oneOf("a layer", layers.keySet()) : Forms::text);
        TileDefinition definition = TileDefinition.read(tile, layer, looks.ofTile(tile), DEFAULT_COLOR);
        if (definition != null) {
            tiles.put(name, definition);
        }
    }

    private void readKind(Section all, String name) {
        Section entity = all.section(name);
        if (entity == null) {
            return;
        }
        boolean wild = !name.equals(PLAYER);
        List<String> habitat = wild ? entity.require("habitat").list("habitat", this::bottomTile) : List.of();
        int speed = wild ? KindDefinition.speedIn(entity) : 0;
        Look look = looks.ofEntity(entity);
        entity.refuseOtherKeys();
        if (look != null) {
            // The protocol has the player as kind 0.
            kinds.add(wild ? kinds.size() : 0, new KindDefinition(name, look, speed, habitat));
        }
    }

    private void requirePlayer() {
        Section entities = root.section("entity");
        if (hasEverySection() && (entities == null || !entities.keys().contains(PLAYER))) {
            root.refuse("entity", "has no player. Add an [entity.player] section with a look.");
        }
    }

    private List<String> readHotbar() {
        List<String> hotbar = root.list("hotbar", this::flippableTile);
        if (hotbar.size() > MAX_SLOTS) {
            root.refuse("hotbar", "must have at most %s tiles, not %s.".formatted(MAX_SLOTS, hotbar.size()));
        }
        return hotbar;
    }

    private String flippableTile(Object value) throws WrongValueException {
        String name = Forms.text(value);
        tileName(name.replaceFirst("\\|.*", ""));
        try {
            return TileName.parse(name).toString();
        } catch (IllegalArgumentException e) {
            throw WrongValueException.expected("a tile, with any flips in the order \"|hvd\"", name);
        }
    }

    private String bottomTile(Object value) throws WrongValueException {
        String name = tileName(value);
        TileDefinition tile = tiles.get(name);
        if (layersNamed
                && tile != null
                && !tile.layer().equals(layers.keySet().iterator().next())) {
            throw WrongValueException.expected("a tile of the bottom layer", name);
        }
        return name;
    }

    private String tileName(Object value) throws WrongValueException {
        return hasEverySection() ? Forms.oneOf("a tile", tileNames).read(value) : Forms.text(value);
    }

    /** Definitions refer to each other, so one unreadable heading would look like dozens of mistakes. */
    private boolean hasEverySection() {
        return root.loss() != Section.Loss.SECTIONS;
    }

    private static String layerName(Object value) throws WrongValueException {
        String name = Forms.text(64).read(value);
        if (name.isBlank()) {
            throw WrongValueException.expected("a name", name);
        }
        return name;
    }
}
