package org.evertile.server.internal.modfolder;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.evertile.server.internal.catalog.Catalog;
import org.evertile.server.internal.settings.BadInputException;
import org.evertile.server.internal.storage.OpenWorld;
import org.evertile.world.internal.store.StoreException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Brings the mods in force up to what is in the folder, as far as that is sound. Not thread-safe. */
final class Reloader {
    private static final Logger LOG = LoggerFactory.getLogger(Reloader.class);

    /** How many looks must find a file gone or empty before that is taken to be meant. */
    static final int LOOKS_TO_BELIEVE_A_LOSS = 10;

    private final Path folder;
    private final OpenWorld world;
    private final BiConsumer<Catalog, LoadedMods> announce;
    private LoadedMods loaded;
    private Listing handled;
    private Listing seen;
    private int sameLooks;
    private @Nullable String trouble;

    Reloader(
            Path folder,
            Listing listing,
            LoadedMods loaded,
            OpenWorld world,
            BiConsumer<Catalog, LoadedMods> announce) {
        this.folder = folder;
        this.handled = listing;
        this.seen = listing;
        this.loaded = loaded;
        this.world = world;
        this.announce = announce;
    }

    /** Acts on a change once it has stood still. What fails for the folder's or the store's sake is tried again. */
    void look() {
        try {
            Listing now = Listing.of(folder);
            sameLooks = now.equals(seen) ? sameLooks + 1 : 0;
            seen = now;
            if (!now.equals(handled) && sameLooks >= (now.hasLostFrom(handled) ? LOOKS_TO_BELIEVE_A_LOSS : 1)) {
                reload(now);
                handled = now;
            }
            trouble = null;
        } catch (RuntimeException e) {
            if (!e.toString().equals(trouble)) {
                boolean foreseen = e instanceof BadInputException || e instanceof StoreException;
                LOG.error("The mods stay as they were. {}", e.getMessage(), foreseen ? null : e);
            }
            trouble = e.toString();
        }
    }

    private void reload(Listing listing) {
        SortedMap<String, Optional<LoadedMod>> changes = changesIn(listing);
        // A tile may have moved from one mod to another, which is sound only if both change at once.
        if (changes.size() > 1 && adopt(changes) == null) {
            return;
        }
        changes.forEach((name, change) -> {
            BadInputException mistake = adopt(Map.of(name, change));
            if (mistake != null) {
                report(name, mistake);
            }
        });
    }

    /** The new version of each mod that differs from the one in force and can be run; empty for one that is gone. */
    private SortedMap<String, Optional<LoadedMod>> changesIn(Listing listing) {
        var changes = new TreeMap<String, Optional<LoadedMod>>();
        loaded.byName().keySet().forEach(name -> changes.put(name, Optional.empty()));
        listing.mods().forEach((name, items) -> {
            if (!items.containsKey(Listing.INIT)) {
                return;
            }
            changes.remove(name);
            LoadedMod old = loaded.byName().get(name);
            try {
                if (old == null || !old.items().equals(items)) {
                    changes.put(name, Optional.of(LoadedMod.read(name, items)));
                }
            } catch (BadInputException e) {
                report(name, e);
            }
        });
        return changes;
    }

    /** Returns what is wrong with the changes, or null if they are now in force. */
    private @Nullable BadInputException adopt(Map<String, Optional<LoadedMod>> changes) {
        var mods = new TreeMap<>(loaded.byName());
        changes.forEach((name, change) -> mods.compute(name, (same, old) -> change.orElse(null)));
        try {
            var next = new LoadedMods(mods);
            world.redefine(next.extras().additions(), catalog -> announce.accept(catalog, next));
            loaded = next;
        } catch (BadInputException mistake) {
            return mistake;
        }
        changes.forEach(this::tell);
        return null;
    }

    private void tell(String name, Optional<LoadedMod> change) {
        LOG.info("The mod {} has been {}.", name, change.isPresent() ? "loaded" : "removed");
        if (change.filter(mod -> mod.hasGenerator(world.generatorName())).isPresent()) {
            LOG.info(
                    "This world keeps the generator {} as it was. Start a new world to see a change to it.",
                    world.generatorName());
        }
    }

    private void report(String name, BadInputException mistake) {
        String outcome = loaded.byName().containsKey(name) ? "stays as it was" : "is not loaded";
        LOG.error("The mod {} {}. {}", name, outcome, mistake.getMessage());
    }
}
