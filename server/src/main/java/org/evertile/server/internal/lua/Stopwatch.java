package org.evertile.server.internal.lua;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;

/**
 * Counts down the processor time that a script has left, so a busy machine stops no script that a quiet one runs.
 * Reading that time is a system call, so the start of a turn, which is all of most turns, goes by the wall clock.
 */
final class Stopwatch {
    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

    /** The most that the wall clock can charge to a turn. */
    private static final long START_NANOS = 200_000;

    private long leftNanos;
    private boolean isStarting;
    /** By the wall clock while the turn is starting, and then by the processor's. */
    private long countedUpToNanos;
    /** By the wall clock. */
    private long nextCountNanos;

    Stopwatch(long nanos) {
        leftNanos = nanos;
    }

    /** Begins a turn, on this thread. */
    void start() {
        isStarting = true;
        countedUpToNanos = System.nanoTime();
        nextCountNanos = countedUpToNanos + START_NANOS;
    }

    /** Ends the turn. */
    void stop() {
        leftNanos -= uncounted();
    }

    boolean isOverdue() {
        if (System.nanoTime() - nextCountNanos >= 0) {
            leftNanos -= uncounted();
            isStarting = false;
            countedUpToNanos = THREADS.getCurrentThreadCpuTime();
            nextCountNanos = System.nanoTime() + leftNanos;
        }
        return leftNanos <= 0;
    }

    private long uncounted() {
        return isStarting
                ? Math.min(START_NANOS, System.nanoTime() - countedUpToNanos)
                : THREADS.getCurrentThreadCpuTime() - countedUpToNanos;
    }
}
