package org.evertile.server.internal.region;

import it.unimi.dsi.fastutil.objects.Object2LongLinkedOpenHashMap;
import it.unimi.dsi.fastutil.objects.Object2LongMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.evertile.server.internal.mail.ForMods;
import org.evertile.server.internal.mail.RegionPos;
import org.evertile.server.internal.mail.Shelf;
import org.evertile.server.internal.mail.Version;
import org.evertile.server.internal.mail.Volume;
import org.evertile.server.internal.rules.Rules;
import org.jspecify.annotations.Nullable;

/**
 * The mods' tables that a region knows, for the world and for chunks: its own, which it loads and saves, and copies of
 * other regions', which it follows. Like land, they come when they are needed and go some time after.
 */
final class Shelves {
    private static final int LINGER_TICKS = 5 * Rules.TICKS_PER_SECOND;
    private static final int FOLLOW_TICKS = Rules.TICKS_PER_SECOND;

    /** An owner goes on telling a follower for this long after it last asked. */
    private static final int FOLLOWED_TICKS = 4 * FOLLOW_TICKS;

    /** One shelf's tables. */
    static final class Stock {
        private final Map<String, Volume> volumes = new TreeMap<>();
        private final Object2LongMap<RegionPos> followedUntil = new Object2LongLinkedOpenHashMap<>();

        /** Null until the tables are here. */
        private @Nullable Version version;

        private long lastNeededTick;
        private int uncommitted;
        boolean isDamaged;

        Volume volume(String mod) {
            Volume volume = volumes.get(mod);
            return volume == null ? Volume.blank(mod) : volume;
        }

        private void take(List<Volume> all, boolean damaged, Version now) {
            volumes.clear();
            all.forEach(volume -> volumes.put(volume.mod(), volume));
            isDamaged = damaged;
            version = now;
        }
    }

    private final Tenure tenure;
    private final Journal journal;
    private final Map<Shelf, Stock> stocks = new LinkedHashMap<>();
    private final Set<Shelf> changed = new LinkedHashSet<>();

    Shelves(Tenure tenure, Journal journal) {
        this.tenure = tenure;
        this.journal = journal;
    }

    /** Keeps the shelf for a while. Null until it is here. */
    @Nullable
    Stock need(Shelf shelf) {
        Stock stock = stockOf(shelf);
        return stock.version == null ? null : stock;
    }

    boolean owns(Shelf shelf) {
        return shelf.owner().equals(tenure.pos);
    }

    /** Replaces a table on one of the region's own shelves, which is here. */
    void put(Shelf shelf, Volume volume) {
        Stock stock = stockOf(shelf);
        stock.volumes.put(volume.mod(), volume);
        if (journal.shelve(shelf, volume)) {
            stock.uncommitted++;
            journal.whenDurable(() -> stock.uncommitted--);
        }
        if (!volume.mod().equals(Volume.ENTITIES)) {
            stock.version = tenure.nextTicket();
            changed.add(shelf);
        }
    }

    void fetched(ForMods.Fetched fetched) {
        stockOf(fetched.shelf()).take(fetched.volumes(), fetched.damaged(), tenure.nextTicket());
        changed.add(fetched.shelf());
    }

    void follow(ForMods.Follow follow) {
        Stock stock = stockOf(follow.shelf());
        stock.followedUntil.put(follow.from(), tenure.tick + FOLLOWED_TICKS);
        if (stock.version != null && !stock.version.equals(follow.known())) {
            tenure.post.send(follow.from(), copyOf(follow.shelf(), stock));
        }
    }

    void copy(ForMods.Copy copy) {
        Stock stock = stocks.get(copy.shelf());
        if (stock != null && (stock.version == null || copy.version().isAfter(stock.version))) {
            stock.take(copy.volumes(), copy.damaged(), copy.version());
        }
    }

    /** Sends the followers one copy of each shelf that has changed in this tick. */
    void publish() {
        for (Shelf shelf : changed) {
            Stock stock = stockOf(shelf);
            ForMods.Copy copy = copyOf(shelf, stock);
            stock.followedUntil.keySet().forEach(follower -> tenure.post.send(follower, copy));
        }
        changed.clear();
        if (tenure.isDue(FOLLOW_TICKS, tenure.epoch)) {
            stocks.entrySet().removeIf(entry -> tidy(entry.getKey(), entry.getValue()));
        }
    }

    boolean isEmpty() {
        return stocks.isEmpty();
    }

    /** Returns whether the shelf can go. One that storage has yet to send cannot: the answer might be stale by then. */
    private boolean tidy(Shelf shelf, Stock stock) {
        boolean isUnwanted = tenure.tick - stock.lastNeededTick > LINGER_TICKS;
        if (owns(shelf)) {
            stock.followedUntil.values().removeIf((long until) -> until < tenure.tick);
            return isUnwanted && stock.version != null && stock.uncommitted == 0;
        }
        if (!isUnwanted) {
            tenure.post.send(shelf.owner(), new ForMods.Follow(tenure.pos, shelf, stock.version));
        }
        return isUnwanted;
    }

    private Stock stockOf(Shelf shelf) {
        Stock stock = stocks.get(shelf);
        if (stock == null) {
            stock = new Stock();
            stocks.put(shelf, stock);
            if (owns(shelf)) {
                tenure.fetch(shelf);
            } else {
                tenure.post.send(shelf.owner(), new ForMods.Follow(tenure.pos, shelf, null));
            }
        }
        stock.lastNeededTick = tenure.tick;
        return stock;
    }

    private static ForMods.Copy copyOf(Shelf shelf, Stock stock) {
        List<Volume> tables = stock.volumes.values().stream()
                .filter(volume -> !volume.mod().equals(Volume.ENTITIES))
                .map(volume -> new Volume(volume.mod(), volume.version(), List.of(), volume.bytes()))
                .toList();
        return new ForMods.Copy(shelf, Objects.requireNonNull(stock.version), tables, stock.isDamaged);
    }
}
