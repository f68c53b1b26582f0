package org.evertile.server.internal.story;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.Executor;

/** Stands in for a pool of threads: work waits here until the test's thread does it. */
final class Chores implements Executor {
    private final Queue<Runnable> waiting = new ArrayDeque<>();
    boolean paused;

    @Override
    public void execute(Runnable chore) {
        waiting.add(chore);
    }

    void run() {
        while (!paused && !waiting.isEmpty()) {
            waiting.remove().run();
        }
    }
}
