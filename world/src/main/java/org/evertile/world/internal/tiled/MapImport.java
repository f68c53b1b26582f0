package org.evertile.world.internal.tiled;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.coordinates.TilePos;
import org.evertile.world.generation.Generator;
import org.evertile.world.generation.Generators;
import org.evertile.world.internal.pack.Collage;
import org.evertile.world.internal.pack.Documents;
import org.evertile.world.internal.pack.Pack;
import org.evertile.world.internal.pack.Packs;
import org.evertile.world.internal.store.Delivery;
import org.evertile.world.internal.store.Edit;
import org.evertile.world.internal.store.Store;
import org.evertile.world.internal.store.StoredChunk;
import org.evertile.world.internal.store.WorldInfo;
import org.evertile.world.tile.Palette;
import org.evertile.world.tile.Schema;
import org.evertile.world.tile.TileName;
import org.jspecify.annotations.Nullable;

/** Puts a map into a world. Making one only reads the store; {@link #commit} writes all of it or none. */
public final class MapImport {
    private static final String GENERATOR = "empty";
    private static final int MAX_TILE_NAMES = 65_535;

    /** Whose spawn a world that exists has afterwards. A new one always has the map's. */
    public enum Spawn {
        OF_WORLD,
        OF_MAP
    }

    /**
     * What an import did.
     *
     * @param operation its number in the history, or 0 if it made the world or changed no tile
     * @param spawn null if it stays where it was
     */
    public record Summary(
            boolean founding,
            long tiles,
            int layers,
            int objects,
            long operation,
            @Nullable TilePos spawn) {}

    private final TiledMap map;
    private final Store store;
    private final List<StoredMap> earlier;
    private final boolean founding;
    private final WorldInfo info;
    private final Stamp stamp;
    private final @Nullable TilePos spawn;
    private final Packs packs;

    /** The world's name for each of the map's tiles, by gid. */
    private final Map<Integer, String> names = new HashMap<>();

    /** The tiles that no earlier import has defined. */
    private final Map<String, Figure> fresh = new LinkedHashMap<>();

    /**
     * Plans the import.
     *
     * @param seed for a new world, whose land does not depend on it, but whose server may ask for it
     * @throws MapException if the world has no room for the map's layers or tiles
     */
    public MapImport(TiledMap map, Store store, Spawn whose, long seed) {
        this.map = map;
        this.store = store;
        WorldInfo stored = store.info();
        founding = stored == null;
        WorldInfo before = stored != null ? stored : newWorld(seed);
        if (!store.operations().unfinished().isEmpty()) {
            throw new MapException(
                    "The world has a fill or rollback to finish, which would overwrite the map. Serve it once, and then import.");
        }
        earlier = StoredMap.in(store);
        Packs storedPacks = Packs.in(store);
        nameTiles(storedPacks);

        List<Pack.Layer> added = map.layers.stream()
                .map(TiledMap.Layer::type)
                .filter(layer -> !before.schema().layers().contains(layer.name()))
                .toList();
        Map<Integer, String> used = usedNames();
        Schema schema = grown(before.schema(), added, used.values());
        info = new WorldInfo(before.generator(), before.generatorVersion(), before.seed(), schema);
        stamp = stamp(schema, used);
        if (founding) {
            spawn = map.spawn != null ? map.spawn : stamp.middle().orElse(map.at);
        } else {
            spawn = whose == Spawn.OF_MAP ? map.spawn : null;
        }
        packs = withOwnPack(storedPacks, added);
    }

    /** The world's, as it will be. */
    public Schema schema() {
        return info.schema();
    }

    /** The world's, as they will be. */
    public Packs packs() {
        return packs;
    }

    /** The function gives the generator of a world that exists, on whose land the map is laid. */
    public Summary commit(Function<WorldInfo, Generator> generatorOf, long nowMillis) {
        var assets = new LinkedHashMap<>(packs.assets());
        assets.putAll(map.references.images.files);
        var kept = new StoredMap(map.name, map.at, founding, map.tree);
        assets.put(Documents.name(StoredMap.FOLDER, earlier.size()), Documents.write(kept));

        // As a server counts its epochs, so that these chunks replace the last run's, and the next run's replace them.
        long epoch = store.beginRun() << Integer.SIZE;
        var edits = new ArrayList<Edit>();
        List<StoredChunk> chunks = founding
                ? stamp.alone(epoch)
                : stamp.onto(new StoredLand(store, generatorOf.apply(info), info.schema()), epoch, nowMillis, edits);
        long operation = store.deliver(new Delivery(info, assets, chunks, edits, "import " + map.name));
        return new Summary(
                founding, stamp.tiles(), map.layers.size(), kept.objects().size(), operation, spawn);
    }

    private static WorldInfo newWorld(long seed) {
        return new WorldInfo(
                GENERATOR, Generators.newestVersion(GENERATOR), seed, new Schema(List.of(), Palette.of(List.of())));
    }

    /** A tileset that differs from a known one of its name gets another, so that no tile already placed changes. */
    private void nameTiles(Packs stored) {
        var known = new HashMap<String, String>();
        earlier.forEach(
                old -> Tileset.of(old.tree()).forEach(tileset -> known.put(tileset.prefix(), tileset.fingerprint())));
        var taken = new HashSet<String>();
        var freshNames = new HashSet<String>();
        for (Tileset tileset : Tileset.of(map.tree)) {
            String fingerprint = tileset.fingerprint();
            String prefix = tileset.wantedPrefix();
            for (int n = 2; !known.getOrDefault(prefix, fingerprint).equals(fingerprint) || !taken.add(prefix); n++) {
                prefix = tileset.wantedPrefix() + "-" + n;
            }
            tileset.identify(prefix, fingerprint);
            Map<Integer, String> own = tileset.tileNames();
            own.forEach((id, name) -> names.put(tileset.firstGid() + id, name));
            freshNames.addAll(own.values());
        }
        stored.all().forEach(pack -> pack.tiles().forEach(tile -> freshNames.remove(tile.name())));
        map.references.figures.forEach((gid, figure) -> {
            if (freshNames.contains(nameOf(gid))) {
                fresh.putIfAbsent(nameOf(gid), figure);
            }
        });
    }

    private String nameOf(int gid) {
        return new TileName(Objects.requireNonNull(names.get(Gid.tile(gid))), Gid.flips(gid)).toString();
    }

    /** Only these need ids, however large the tilesets are. */
    private Map<Integer, String> usedNames() {
        var gids = new IntOpenHashSet();
        map.layers.forEach(layer ->
                layer.blocks().forEach(block -> Arrays.stream(block.gids).forEach(gids::add)));
        var used = new TreeMap<Integer, String>(Integer::compareUnsigned);
        gids.intStream().filter(gid -> Gid.tile(gid) != 0).forEach(gid -> used.put(gid, nameOf(gid)));
        return used;
    }

    private static Schema grown(Schema schema, List<Pack.Layer> added, Collection<String> tiles) {
        List<String> layers = Stream.concat(
                        schema.layers().stream(), added.stream().map(Pack.Layer::name))
                .toList();
        if (layers.size() > Grid.MAX_LAYERS) {
            throw new MapException(("The world would have %s layers, and the most is %s."
                            + " Give the map's layers the names of the world's: %s.")
                    .formatted(layers.size(), Grid.MAX_LAYERS, String.join(", ", schema.layers())));
        }
        List<String> all = Stream.concat(schema.palette().names().stream(), tiles.stream())
                .distinct()
                .toList();
        if (all.size() > MAX_TILE_NAMES) {
            throw new MapException("The world would have %s different tiles, and the most is %s. Use fewer."
                    .formatted(all.size(), MAX_TILE_NAMES));
        }
        return new Schema(layers, Palette.of(all));
    }

    private Stamp stamp(Schema schema, Map<Integer, String> used) {
        var ids = new Int2IntOpenHashMap();
        used.forEach((gid, name) -> ids.put(gid.intValue(), schema.palette().id(name)));
        var whole = new Stamp(schema.layers().size());
        for (TiledMap.Layer layer : map.layers) {
            layer.blocks()
                    .forEach(block -> whole.add(block, schema.layer(layer.type().name()), ids));
        }
        return whole;
    }

    private Packs withOwnPack(Packs stored, List<Pack.Layer> added) {
        var collage = new Collage(fresh.values().stream().map(Figure::strip).toList());
        String layer = map.layers.get(0).type().name();
        var tiles = new ArrayList<Pack.Tile>();
        fresh.forEach((name, figure) -> tiles.add(figure.define(name, layer, collage.spotOf(figure.strip()))));
        return stored.with(new Pack(map.tileWidth, map.tileHeight, founding, added, tiles, spawn), collage.art());
    }
}
