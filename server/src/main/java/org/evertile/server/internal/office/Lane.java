package org.evertile.server.internal.office;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import org.jspecify.annotations.Nullable;

/** A bounded queue of jobs that run one at a time, in order, on threads that it shares with other lanes. Thread-safe. */
final class Lane {
    private final Executor threads;
    private final int capacity;
    /** The first is the one that is running. */
    private final Queue<Runnable> jobs = new ArrayDeque<>();

    Lane(Executor threads, int capacity) {
        this.threads = threads;
        this.capacity = capacity;
    }

    /** Throws {@link RejectedExecutionException} if the lane is full. */
    synchronized void execute(Runnable job) {
        if (jobs.size() >= capacity) {
            throw new RejectedExecutionException();
        }
        jobs.add(job);
        if (jobs.size() == 1) {
            threads.execute(this::drain);
        }
    }

    synchronized boolean isEmpty() {
        return jobs.isEmpty();
    }

    private void drain() {
        for (Runnable job = first(); job != null && !Thread.currentThread().isInterrupted(); job = dropFirst()) {
            job.run();
        }
    }

    private synchronized @Nullable Runnable first() {
        return jobs.peek();
    }

    private synchronized @Nullable Runnable dropFirst() {
        jobs.remove();
        return jobs.peek();
    }
}
