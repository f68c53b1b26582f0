package org.evertile.server.internal.simulation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.Executor;

/** All that is under way in one life of the server. A lane keeps its own order, and no order holds between lanes. */
final class Lanes {
    /** What is sent in one tick mostly arrives in one tick. */
    private static final double SPLIT_RATE = 0.05;

    private record Errand(long dueTick, Runnable work) {}

    private final Fate fate;
    private final List<Lane> busy = new ArrayList<>();

    Lanes(Fate fate) {
        this.fate = fate;
    }

    Executor inOrder() {
        return new Lane();
    }

    /** As a pool of threads would do it. */
    Executor inAnyOrder() {
        return work -> new Lane().execute(work);
    }

    void runDue() {
        var left = new ArrayList<>(busy);
        while (!left.isEmpty()) {
            left.remove(fate.between(0, left.size() - 1)).runDue();
        }
    }

    boolean areEmpty() {
        return busy.isEmpty();
    }

    private final class Lane implements Executor {
        private final Queue<Errand> waiting = new ArrayDeque<>(2);
        private long lastUsedTick = -1;

        @Override
        public void execute(Runnable work) {
            int delay = lastUsedTick != fate.now || fate.chance(SPLIT_RATE) ? fate.delayTicks() : 0;
            lastUsedTick = fate.now;
            if (waiting.isEmpty() && delay == 0) {
                work.run();
                return;
            }
            if (waiting.isEmpty()) {
                busy.add(this);
            }
            waiting.add(new Errand(fate.now + delay, work));
        }

        void runDue() {
            while (!waiting.isEmpty() && waiting.element().dueTick() <= fate.now) {
                waiting.element().work().run();
                waiting.remove();
            }
            if (waiting.isEmpty()) {
                busy.remove(this);
            }
        }
    }
}
