package org.evertile.protocol.client;

import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.Collection;
import java.util.function.Consumer;
import org.evertile.world.coordinates.Grid;
import org.jspecify.annotations.Nullable;

/** The chunks or the cells that a replica holds, and during an audit, which of them the server has yet to resend. */
final class Holdings<T> {
    private final String noun;
    private final Consumer<String> mismatches;
    private final Long2ObjectOpenHashMap<T> held = new Long2ObjectOpenHashMap<>();
    private final LongSet notResent = new LongOpenHashSet();
    private boolean auditing;

    Holdings(String noun, Consumer<String> mismatches) {
        this.noun = noun;
        this.mismatches = mismatches;
    }

    @Nullable
    T get(int x, int y) {
        return held.get(Grid.key(x, y));
    }

    Collection<T> all() {
        return held.values();
    }

    /** What a delta is to change, or null after a mismatch. */
    @Nullable
    T targetOfDelta(int x, int y) {
        T target = get(x, y);
        if (target == null) {
            mismatch(x, y, "got a delta, but is not held");
        }
        return target;
    }

    /** Takes a snapshot in. Returns what it replaces if the two must be equal, which they must in an audit. */
    @Nullable
    T replace(int x, int y, T snapshot) {
        notResent.remove(Grid.key(x, y));
        T before = held.put(Grid.key(x, y), snapshot);
        return auditing ? before : null;
    }

    void remove(int x, int y) {
        notResent.remove(Grid.key(x, y));
        held.remove(Grid.key(x, y));
    }

    void beginAudit() {
        auditing = true;
        notResent.addAll(held.keySet());
    }

    void endAudit() {
        auditing = false;
        notResent.forEach((long key) -> mismatch(Grid.keyX(key), Grid.keyY(key), "is held, but was not resent"));
        notResent.clear();
    }

    void mismatch(int x, int y, String fault) {
        mismatches.accept(name(x, y) + " " + fault);
    }

    String name(int x, int y) {
        return noun + " " + x + "," + y;
    }
}
