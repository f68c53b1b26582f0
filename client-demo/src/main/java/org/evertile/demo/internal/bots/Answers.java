package org.evertile.demo.internal.bots;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.SynchronizedHistogram;

/** What became of the inputs of one kind that were due in the measured window. Thread-safe. */
final class Answers {
    private static final long UNMEASURED = Long.MIN_VALUE;

    private record Window(long startNanos, long lengthNanos) {}

    private final LongAdder asked = new LongAdder();
    private final LongAdder accepted = new LongAdder();
    private final LongAdder refused = new LongAdder();
    private final Histogram micros = new SynchronizedHistogram(3);
    private volatile Window window = new Window(0, 0);

    void measure(long startNanos, Duration length) {
        window = new Window(startNanos, length.toNanos());
    }

    /** Returns the stamp to come back with. Whether an input counts is settled here, once, so the sums add up. */
    long asked(long due) {
        Window measured = window;
        long offset = due - measured.startNanos();
        if (offset < 0 || offset >= measured.lengthNanos()) {
            return UNMEASURED;
        }
        asked.increment();
        return due;
    }

    void accepted(long stamp, long now) {
        end(accepted, stamp, now);
    }

    void refused(long stamp, long now) {
        end(refused, stamp, now);
    }

    void waited(long stamp, long now) {
        if (stamp != UNMEASURED) {
            micros.recordValue(TimeUnit.NANOSECONDS.toMicros(now - stamp));
        }
    }

    long acceptedCount() {
        return accepted.sum();
    }

    long refusedCount() {
        return refused.sum();
    }

    /** A remainder, not a count of its own, so that no input can be lost on the way. */
    long unansweredCount() {
        return asked.sum() - accepted.sum() - refused.sum();
    }

    Report.Latency latency() {
        return new Report.Latency(millisAt(50), millisAt(99), millisAt(100));
    }

    private void end(LongAdder outcome, long stamp, long now) {
        if (stamp != UNMEASURED) {
            waited(stamp, now);
            outcome.increment();
        }
    }

    private double millisAt(double percentile) {
        return micros.getValueAtPercentile(percentile) / 1000.0;
    }
}
