package org.evertile.server.internal.region;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Queue;
import org.evertile.world.coordinates.Area;

/** Work on tiles, done in the order that it came, each piece once the land that it concerns is loaded. */
final class Errands {
    private static final int MAX_WAITING = 1024;

    private record Errand(Collection<Area> areas, Runnable work) {}

    private final Land land;
    private final Queue<Errand> waiting = new ArrayDeque<>();
    /** How many were left over by the last step. */
    private int heldUp;

    Errands(Land land) {
        this.land = land;
    }

    void add(Collection<Area> areas, Runnable work) {
        waiting.add(new Errand(areas, work));
    }

    void run() {
        for (Errand next = waiting.peek(); next != null && need(next); next = waiting.peek()) {
            waiting.remove().work().run();
        }
        // Those behind the first must not wait for their land one after another.
        waiting.forEach(this::need);
        heldUp = waiting.size();
    }

    boolean isFull() {
        return heldUp >= MAX_WAITING;
    }

    boolean isEmpty() {
        return waiting.isEmpty();
    }

    private boolean need(Errand errand) {
        boolean ready = true;
        for (Area area : errand.areas()) {
            ready &= land.need(area);
        }
        return ready;
    }
}
