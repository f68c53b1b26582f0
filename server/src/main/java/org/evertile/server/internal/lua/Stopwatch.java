package org.evertile.server.internal.lua;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;

/** Counts down the processor time that a script has left, so a busy machine stops no script that a quiet one runs. */
final class Stopwatch {
    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

    private long leftNanos;
    private long countedUpToNanos;
    /** By the wall clock, which is far cheaper to read. */
    private long earliestEndNanos;

    Stopwatch(long nanos) {
        leftNanos = nanos;
    }

    /** Goes on counting, on this thread. */
    void start() {
        countedUpToNanos = THREADS.getCurrentThreadCpuTime();
        earliestEndNanos = System.nanoTime() + leftNanos;
    }

    void count() {
        long before = countedUpToNanos;
        countedUpToNanos = THREADS.getCurrentThreadCpuTime();
        leftNanos -= countedUpToNanos - before;
        earliestEndNanos = System.nanoTime() + leftNanos;
    }

    boolean isOverdue() {
        if (System.nanoTime() - earliestEndNanos >= 0) {
            count();
        }
        return leftNanos <= 0;
    }
}
