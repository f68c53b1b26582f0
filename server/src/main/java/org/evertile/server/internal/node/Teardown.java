package org.evertile.server.internal.node;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;

/** Undoes what has been set up, last first, whether the setting up was finished or failed halfway. */
final class Teardown {
    private final Deque<Runnable> steps = new ArrayDeque<>();

    <T> T add(T part, Consumer<T> undo) {
        steps.push(() -> undo.accept(part));
        return part;
    }

    void run() {
        Runnable step = steps.poll();
        if (step != null) {
            try {
                step.run();
            } finally {
                run();
            }
        }
    }
}
