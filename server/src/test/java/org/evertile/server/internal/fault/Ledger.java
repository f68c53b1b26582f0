package org.evertile.server.internal.fault;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.fail;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.TilePos;

/**
 * The clients' own record of what they sent and what they were told, against which a world is checked. A tile must be
 * as its last acknowledged edit left it, or as a later edit that was never answered would. Thread-safe.
 */
final class Ledger {
    /** Where builders work, on the floor layer. Four regions meet in its middle. */
    static final Area FIELD = new Area(-80, -80, 160, 160);
    /** What the admin fills, on the ground layer. It lies in eight regions. */
    static final Area STRIP = new Area(-550, -4, 1100, 8);

    private static final long NEVER = Long.MAX_VALUE;

    /** An edit that was sent. */
    final class Entry {
        final String tile;
        private final Spot spot;
        private long acknowledgement = NEVER;

        private Entry(Spot spot, String tile) {
            this.spot = spot;
            this.tile = tile;
        }

        void done() {
            synchronized (Ledger.this) {
                acknowledgement = ++acknowledged;
            }
        }

        void refused() {
            synchronized (Ledger.this) {
                spot.entries.remove(this);
            }
        }
    }

    /** A tile of the field, or the whole strip: what was last seen there, and what has been sent since. */
    private final class Spot {
        final List<Entry> entries = new ArrayList<>();
        String seen;

        Spot(String seen) {
            this.seen = seen;
        }

        // One edit at a time, so that their order is beyond doubt.
        Optional<Entry> begin(UnaryOperator<String> change) {
            Entry last = entries.isEmpty() ? null : entries.get(entries.size() - 1);
            if (last != null && last.acknowledgement == NEVER) {
                return Optional.empty();
            }
            var entry = new Entry(this, change.apply(last == null ? seen : last.tile));
            entries.add(entry);
            return Optional.of(entry);
        }

        Optional<String> settle(Object where, String found, long promised) {
            var allowed = new ArrayList<>(List.of(seen));
            for (Entry entry : entries) {
                if (entry.acknowledgement <= promised) {
                    allowed.clear();
                }
                allowed.add(entry.tile);
                unanswered += entry.acknowledgement == NEVER ? 1 : 0;
            }
            entries.clear();
            seen = found;
            return allowed.contains(found)
                    ? Optional.empty()
                    : Optional.of(where + " is " + found + ", but must be one of " + allowed);
        }
    }

    private final Map<TilePos, Spot> field = new LinkedHashMap<>();
    private final Spot strip = new Spot("grass");
    private long acknowledged;
    private long unanswered;

    /** Lays planks all over the field, so that there is something to dig from the start. */
    Ledger(Admin admin) throws IOException {
        assertEquals(204, admin.fill(FIELD, "floor", "planks").status());
        for (int i = 0; i < FIELD.width() * FIELD.height(); i++) {
            field.put(new TilePos(FIELD.x() + i % FIELD.width(), FIELD.y() + i / FIELD.width()), new Spot("planks"));
        }
    }

    /** Empty if the tile is outside the field, or waits for an answer. {@code change} gets what is there now. */
    synchronized Optional<Entry> beginEdit(TilePos at, UnaryOperator<String> change) {
        return Optional.ofNullable(field.get(at)).flatMap(spot -> spot.begin(change));
    }

    synchronized Entry beginFill(UnaryOperator<String> change) {
        return strip.begin(change).orElseThrow();
    }

    synchronized long acknowledged() {
        return acknowledged;
    }

    synchronized List<Entry> waiting() {
        return field.values().stream()
                .flatMap(spot -> spot.entries.stream())
                .filter(entry -> entry.acknowledgement == NEVER)
                .toList();
    }

    /** The edits that had no answer when a check came. */
    synchronized long unanswered() {
        return unanswered;
    }

    /** Fails unless the server's world agrees with the record, which then goes on from that world. */
    void check(Admin admin) throws IOException {
        check(admin, acknowledged());
    }

    /** As if only the first {@code promised} acknowledgements had come. */
    synchronized void check(Admin admin, long promised) throws IOException {
        var faults = new ArrayList<String>();
        Iterator<String> floor = admin.tiles(FIELD, "floor").iterator();
        field.forEach((at, spot) -> spot.settle(at, floor.next(), promised).ifPresent(faults::add));
        // A fill that was left half done shows as two tiles, which nothing allows.
        String ground = String.join(" and ", new TreeSet<>(admin.tiles(STRIP, "ground")));
        strip.settle("The strip", ground, promised).ifPresent(faults::add);
        if (!faults.isEmpty()) {
            fail("The world is wrong in " + faults.size() + " places. " + faults.get(0));
        }
    }
}
