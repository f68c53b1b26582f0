package org.evertile.server.internal.simulation;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.ChunkPos;

/** What was asked of the server and what it answered, as its clients know it. It owes nothing to the store. */
final class Ledger {
    /** The author of every fill and rollback. */
    static final long DESK = 0;

    private static final long NOT_YET = Long.MAX_VALUE;

    /** {@code author} is an entity. */
    record Change(long author, Area area, int layer, int tile) {}

    /** A change that took effect, if it did, between two ticks. */
    final class Entry {
        final Change change;
        final long askedTick = fate.now;
        long settledTick = NOT_YET;
        boolean acknowledged;

        private Entry(Change change) {
            this.change = change;
        }

        void acknowledge() {
            acknowledged = true;
            settle();
        }

        void settle() {
            settledTick = Math.min(settledTick, fate.now);
        }

        void refuse() {
            entries.remove(this);
        }
    }

    private final Fate fate;
    private final List<Entry> entries = new ArrayList<>();
    private final List<Plan> plans = new ArrayList<>();
    private final Set<ChunkPos> chunks = new LinkedHashSet<>();

    Ledger(Fate fate) {
        this.fate = fate;
    }

    Entry ask(Change change) {
        var entry = new Entry(change);
        entries.add(entry);
        change.area().chunks().forEach(chunks::add);
        return entry;
    }

    /** Only the server knows which tiles a rollback will set, so those are taken from its plan. */
    void begin(Plan plan) {
        plans.add(plan);
        if (plan.isRollback()) {
            plan.strokes.forEach(stroke -> ask(new Change(DESK, stroke.area(), stroke.layer(), stroke.tile())));
        }
    }

    /** An edit that has not been made by now never will be. Fills and rollbacks are finished after a restart. */
    void serverEnded() {
        entries.stream().filter(entry -> entry.change.author() != DESK).forEach(Entry::settle);
    }

    /** Every operation that was begun must be whole by now, though a crash took its answer. */
    void serverAtRest() {
        plans.forEach(plan -> plan.acknowledged = true);
        entries.forEach(Entry::settle);
    }

    List<Plan> plans() {
        return plans;
    }

    Plan plan(long operation) {
        return plans.stream()
                .filter(plan -> plan.operation() == operation)
                .findFirst()
                .orElseThrow();
    }

    /** All but the refused. */
    List<Entry> entries() {
        return entries;
    }

    /** The chunks that anyone has tried to change. */
    Set<ChunkPos> chunks() {
        return chunks;
    }
}
