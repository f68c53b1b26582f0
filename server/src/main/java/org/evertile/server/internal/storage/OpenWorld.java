package org.evertile.server.internal.storage;

import java.security.SecureRandom;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.evertile.server.internal.catalog.Addition;
import org.evertile.server.internal.catalog.Catalog;
import org.evertile.server.internal.catalog.TileSet;
import org.evertile.server.internal.rules.Spawn;
import org.evertile.server.internal.settings.BadInputException;
import org.evertile.server.internal.settings.Settings;
import org.evertile.world.chunk.Chunk;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.coordinates.TilePos;
import org.evertile.world.generation.Generator;
import org.evertile.world.internal.pack.Packs;
import org.evertile.world.internal.store.Delivery;
import org.evertile.world.internal.store.Store;
import org.evertile.world.internal.store.StoreException;
import org.evertile.world.internal.store.WorldInfo;
import org.evertile.world.internal.tiled.MapObject;
import org.evertile.world.tile.Palette;
import org.evertile.world.tile.Schema;
import org.jspecify.annotations.Nullable;

/** A world that this process has locked for itself: its store, its generator, and the tiles that it has ids for. */
public final class OpenWorld implements AutoCloseable {
    /** What mods, or a program that embeds the server, bring to a world. */
    public record Extras(List<Addition> additions, Lands lands) {
        public static final Extras NONE = new Extras(List.of(), Lands.BUILT_IN);
    }

    private final Store store;
    private final TileSet tiles;
    private final Packs packs;
    private final Generator generator;
    private final WorldInfo origin;
    private final long run;
    private volatile Catalog catalog;

    private OpenWorld(Store store, WorldInfo origin, TileSet tiles, Extras extras) {
        this.store = store;
        this.origin = origin;
        this.tiles = tiles;
        packs = Packs.in(store);
        generator = packs.withSpawn(extras.lands().of(origin, store));
        catalog = stored(
                        origin.schema(),
                        schema -> Catalog.bind(tiles, packs, extras.additions(), withRoomFor(generator, schema)))
                .withObjects(MapObject.in(store));
        run = store.beginRun();
    }

    public static OpenWorld in(Store store, Settings.World settings, TileSet tiles) {
        return in(store, settings, tiles, Extras.NONE);
    }

    /** Makes the world if the store is new. Nothing is written until the settings are known to fit the world. */
    public static OpenWorld in(Store store, Settings.World settings, TileSet tiles, Extras extras) {
        try {
            if (store.info() == null) {
                found(store, settings, tiles, extras);
            }
            return new OpenWorld(store, checked(Objects.requireNonNull(store.info()), settings), tiles, extras);
        } catch (RuntimeException e) {
            store.close();
            throw e;
        }
    }

    public Store store() {
        return store;
    }

    public Generator generator() {
        return generator;
    }

    public Spawn spawn(Settings.Claims settings) {
        return new Spawn(generator.spawn(), settings.spawnRadius());
    }

    public Catalog catalog() {
        return catalog;
    }

    public String generatorName() {
        return origin.generator();
    }

    public long seed() {
        return origin.seed();
    }

    /** Greater than every epoch of the runs before this one. */
    public long firstEpoch() {
        return run << Integer.SIZE;
    }

    /**
     * Makes sure that a defined tile has an id. A new id is stored, and then announced, before anyone can use it. Blocks
     * on the disk.
     */
    public synchronized int idOf(String tileName, Consumer<Catalog> announce) {
        if (!catalog.schema().palette().contains(tileName)) {
            adopt(stored(catalog.schema(), schema -> catalog.with(schema).with(tileName)), announce);
        }
        return catalog.schema().palette().id(tileName);
    }

    /**
     * Puts other definitions in place of the mods' present ones. As with {@link #idOf}, new ids are stored first.
     *
     * @throws BadInputException if they have mistakes; nothing has changed then
     */
    public synchronized void redefine(List<Addition> additions, Consumer<Catalog> announce) {
        Catalog next = stored(catalog.schema(), schema -> Catalog.bind(tiles, packs, additions, schema));
        adopt(next.withObjects(catalog.objects()), announce);
    }

    /** Takes up the names that other nodes have given ids, and announces them if there are any. Blocks on the disk. */
    public synchronized void catchUp(Consumer<Catalog> announce) {
        Schema latest = storedSchema();
        if (!latest.equals(catalog.schema())) {
            adopt(catalog.with(latest), announce);
        }
    }

    @Override
    public void close() {
        store.close();
    }

    private void adopt(Catalog next, Consumer<Catalog> announce) {
        announce.accept(next);
        catalog = next;
    }

    /** Stores the names that a catalog adds. If another node has given out those ids meanwhile, it is made again. */
    private Catalog stored(Schema lastSeen, Function<Schema, Catalog> grow) {
        for (Schema known = lastSeen; ; ) {
            Catalog next = grow.apply(known);
            try {
                if (!next.schema().equals(known)) {
                    store.saveInfo(
                            new WorldInfo(origin.generator(), origin.generatorVersion(), origin.seed(), next.schema()));
                }
                return next;
            } catch (IllegalArgumentException | StoreException clash) {
                Schema latest = storedSchema();
                if (latest.equals(known)) {
                    throw clash;
                }
                known = latest;
            }
        }
    }

    private Schema storedSchema() {
        return Objects.requireNonNull(store.info()).schema();
    }

    /** The generator's source goes in with the world's first row, so that there is never a world without it. */
    private static void found(Store store, Settings.World settings, TileSet tiles, Extras extras) {
        String name =
                Objects.requireNonNullElse(settings.generator(), extras.lands().usual());
        long seed = Objects.requireNonNullElseGet(settings.seed(), () -> new SecureRandom().nextLong() >>> 16);
        Lands.Pinned land = pin(extras.lands(), name, seed);
        Schema first = withRoomFor(land.generator(), new Schema(tiles.layerNames(), Palette.of(List.of())));
        Schema schema =
                Catalog.bind(tiles, Packs.NONE, extras.additions(), first).schema();
        // A generator that cannot even make the spawn should not be a world's for good.
        TilePos spawn = land.generator().spawn();
        NamedGenerator.of(name, land.generator())
                .generate(new Chunk(ChunkPos.of(spawn), schema.layers().size()), schema);
        var info = new WorldInfo(name, land.version(), seed, schema);
        try {
            store.deliver(new Delivery(info, land.assets(), List.of(), List.of(), "make the world"));
        } catch (IllegalArgumentException | StoreException clash) {
            // Of two nodes that start at once, one makes the world and the other opens it.
            if (store.info() == null) {
                throw clash;
            }
        }
    }

    private static Lands.Pinned pin(Lands lands, String name, long seed) {
        try {
            return lands.pin(name, seed);
        } catch (IllegalArgumentException e) {
            throw new BadInputException("world.generator: " + e.getMessage(), e);
        }
    }

    private static WorldInfo checked(WorldInfo stored, Settings.World settings) {
        requireSame("seed", stored.seed(), settings.seed(), settings);
        requireSame("generator", stored.generator(), settings.generator(), settings);
        return stored;
    }

    private static void requireSame(String what, Object stored, @Nullable Object asked, Settings.World settings) {
        if (asked != null && !asked.equals(stored)) {
            throw new BadInputException(
                    "The world in %s was made with %s %s, not %s. Leave the %s out to open it, or start a new world with --world."
                            .formatted(settings.shownLocation(), what, stored, asked, what));
        }
    }

    /** The generator's tiles need ids even where nothing defines them: they are then shown as unknown. */
    private static Schema withRoomFor(Generator generator, Schema schema) {
        var layers = new LinkedHashSet<>(schema.layers());
        if (!generator.tiles().isEmpty()) {
            layers.addAll(generator.layers());
        }
        Palette palette = schema.palette();
        for (String tile : generator.tiles()) {
            palette = palette.with(tile);
        }
        return new Schema(List.copyOf(layers), palette);
    }
}
