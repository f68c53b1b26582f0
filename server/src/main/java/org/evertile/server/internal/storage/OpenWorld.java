package org.evertile.server.internal.storage;

import java.security.SecureRandom;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.evertile.server.internal.catalog.Catalog;
import org.evertile.server.internal.catalog.TileSet;
import org.evertile.server.internal.rules.Spawn;
import org.evertile.server.internal.settings.BadInputException;
import org.evertile.server.internal.settings.Settings;
import org.evertile.world.generation.Generator;
import org.evertile.world.generation.Generators;
import org.evertile.world.internal.pack.Packs;
import org.evertile.world.internal.store.Store;
import org.evertile.world.internal.store.WorldInfo;
import org.evertile.world.tile.Palette;
import org.evertile.world.tile.Schema;
import org.jspecify.annotations.Nullable;

/** A world that this process has locked for itself: its store, its generator, and the tiles that it has ids for. */
public final class OpenWorld implements AutoCloseable {
    private static final String DEFAULT_GENERATOR = "terrain";

    private final Store store;
    private final Generator generator;
    private final WorldInfo origin;
    private final long run;
    private volatile Catalog catalog;

    private OpenWorld(Store store, Generator generator, WorldInfo origin, Catalog catalog) {
        this.store = store;
        this.generator = generator;
        this.origin = origin;
        this.catalog = catalog;
        saveSchema(catalog);
        this.run = store.beginRun();
    }

    /** Makes the world if the store is new. Nothing is written until the settings are known to fit the world. */
    public static OpenWorld in(Store store, Settings.World settings, TileSet tiles) {
        try {
            WorldInfo stored = store.info();
            WorldInfo info = stored == null ? newWorld(settings, tiles) : checked(stored, settings);
            Packs packs = Packs.in(store);
            Generator generator = packs.withSpawn(generatorOf(info, settings));
            Catalog catalog = Catalog.bind(tiles, packs, withRoomFor(generator, info.schema()));
            return new OpenWorld(store, generator, info, catalog);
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
            Catalog grown = catalog.with(tileName);
            saveSchema(grown);
            announce.accept(grown);
            catalog = grown;
        }
        return catalog.schema().palette().id(tileName);
    }

    @Override
    public void close() {
        store.close();
    }

    private void saveSchema(Catalog latest) {
        store.saveInfo(new WorldInfo(origin.generator(), origin.generatorVersion(), origin.seed(), latest.schema()));
    }

    private static WorldInfo newWorld(Settings.World settings, TileSet tiles) {
        String generator = Objects.requireNonNullElse(settings.generator(), DEFAULT_GENERATOR);
        long seed = Objects.requireNonNullElseGet(settings.seed(), () -> new SecureRandom().nextLong() >>> 16);
        var schema = new Schema(tiles.layerNames(), Palette.of(List.of()));
        return new WorldInfo(generator, Generators.newestVersion(generator), seed, schema);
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

    private static Generator generatorOf(WorldInfo info, Settings.World settings) {
        try {
            return Generators.create(info.generator(), info.generatorVersion(), info.seed());
        } catch (IllegalArgumentException e) {
            throw new BadInputException(
                    "The world in " + settings.shownLocation() + " cannot be opened. " + e.getMessage());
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
