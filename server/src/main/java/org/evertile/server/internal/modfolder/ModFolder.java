package org.evertile.server.internal.modfolder;

import io.netty.util.concurrent.DefaultThreadFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.TreeMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import org.evertile.server.internal.catalog.Catalog;
import org.evertile.server.internal.settings.BadInputException;
import org.evertile.server.internal.storage.OpenWorld;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The mods in a folder: each subfolder that has an {@code init.lua}.
 *
 * <p>It looks for changes by listing the files, for the system tells of none on network shares and in many containers.
 */
public final class ModFolder implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ModFolder.class);
    private static final long LOOK_MILLIS = 200;

    private final @Nullable Path folder;
    private final Listing first;
    private final ScheduledExecutorService watcher =
            Executors.newSingleThreadScheduledExecutor(new DefaultThreadFactory("mods", true));
    private volatile LoadedMods loaded;

    private ModFolder(@Nullable Path folder, Listing first, LoadedMods loaded) {
        this.folder = folder;
        this.first = first;
        this.loaded = loaded;
    }

    /**
     * Loads every mod; for null, none. There is nothing to close until {@link #watch} is called.
     *
     * @throws BadInputException with a line for each mod that is broken
     */
    public static ModFolder read(@Nullable Path folder) {
        if (folder == null) {
            return new ModFolder(null, new Listing(new TreeMap<>()), LoadedMods.NONE);
        }
        Listing listing = Listing.of(folder);
        if (Files.exists(folder.resolve(Listing.INIT))) {
            throw new BadInputException(
                    folder + " has an init.lua, so it is a mod itself. Give --mods the folder above it.");
        }
        var mods = new TreeMap<String, LoadedMod>();
        var mistakes = new ArrayList<String>();
        listing.mods().forEach((name, items) -> {
            try {
                if (items.containsKey(Listing.INIT)) {
                    mods.put(name, LoadedMod.read(name, items));
                } else if (!items.isEmpty()) {
                    LOG.warn("{} has no init.lua, so it is not a mod.", folder.resolve(name));
                }
            } catch (BadInputException e) {
                mistakes.add(e.getMessage());
            }
        });
        if (!mistakes.isEmpty()) {
            throw new BadInputException(String.join("\n", mistakes));
        }
        return new ModFolder(folder, listing, new LoadedMods(mods));
    }

    /** Those that are in force. */
    public LoadedMods loaded() {
        return loaded;
    }

    /**
     * From now on, loads each mod that is saved, added or removed into a world that was opened with {@link #loaded}.
     * The announcement is made under the same lock as that of {@link OpenWorld#idOf}, so their order is the world's.
     */
    @SuppressWarnings("FutureReturnValueIgnored") // Each look catches its own failures.
    public void watch(OpenWorld world, BiConsumer<Catalog, LoadedMods> announce) {
        if (folder == null) {
            return;
        }
        LOG.info(
                "Mods in {}: {}.",
                folder,
                loaded.byName().isEmpty()
                        ? "none yet"
                        : String.join(", ", loaded.byName().keySet()));
        var reloader = new Reloader(folder, first, loaded, world, (catalog, mods) -> {
            announce.accept(catalog, mods);
            loaded = mods;
        });
        watcher.scheduleWithFixedDelay(reloader::look, LOOK_MILLIS, LOOK_MILLIS, TimeUnit.MILLISECONDS);
    }

    /** Waits a moment for a reload that is under way, since the world closes next. */
    @Override
    public void close() {
        watcher.shutdown();
        try {
            watcher.awaitTermination(2, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
