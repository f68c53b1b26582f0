package org.evertile.server;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.BooleanSupplier;
import org.evertile.server.internal.mod.Realm;

/** What handlers have asked of one region. A handler cannot wait, so what is not possible yet is done later, in order. */
final class Backlog {
    private static final int MAX_WAITING = 4096;

    private record Task(BooleanSupplier isPossible, Runnable work) {}

    private final Realm realm;
    private final Deque<Task> waiting = new ArrayDeque<>();

    Backlog(Realm realm) {
        this.realm = realm;
    }

    /** @param isPossible asks the realm for what the work needs */
    void add(BooleanSupplier isPossible, Runnable work) {
        if (waiting.size() == MAX_WAITING) {
            throw new IllegalStateException("Too many writes are waiting for the disk. Try again later.");
        }
        waiting.add(new Task(isPossible, work));
        if (waiting.size() == 1) {
            run();
        }
    }

    private void run() {
        try {
            while (!waiting.isEmpty()) {
                Task first = waiting.removeFirst();
                if (!first.isPossible().getAsBoolean()) {
                    waiting.addFirst(first);
                    return;
                }
                first.work().run();
            }
        } finally {
            // Also when one has failed, which must not hold up the rest.
            if (!waiting.isEmpty()) {
                realm.whenReady(this::run);
            }
        }
    }
}
