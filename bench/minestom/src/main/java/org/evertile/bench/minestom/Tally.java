package org.evertile.bench.minestom;

import java.io.IOException;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.HdrHistogram.Histogram;

/** What the bots have seen. Traffic and turns count only within the measured window. */
final class Tally {
    private final Histogram latencyMicros = new Histogram(3);
    private int joined;
    private int failed;
    private int dropped;
    private long mismatches;
    private long bytes;
    private long movesSeen;
    private boolean measuring;
    private long startEpochMillis;
    private long startNanos;
    private Duration length = Duration.ZERO;

    void startWindow(Duration window) {
        startEpochMillis = System.currentTimeMillis();
        startNanos = System.nanoTime();
        length = window;
        measuring = true;
    }

    void endWindow() {
        measuring = false;
    }

    void joined() {
        joined++;
    }

    void lost(boolean hadJoined, IOException cause) {
        if (hadJoined) {
            dropped++;
        } else {
            failed++;
        }
        System.err.println("A bot was lost: " + cause.getMessage());
    }

    int joinsEnded() {
        return joined + failed;
    }

    void received(int count) {
        bytes += measuring ? count : 0;
    }

    void sawMove() {
        movesSeen += measuring ? 1 : 0;
    }

    void confirmed(long dueNanos, boolean atTheRightSpot) {
        waitedSince(dueNanos);
        if (isMeasured(dueNanos) && !atTheRightSpot) {
            mismatches++;
        }
    }

    void waitedSince(long dueNanos) {
        if (isMeasured(dueNanos)) {
            latencyMicros.recordValue(TimeUnit.NANOSECONDS.toMicros(System.nanoTime() - dueNanos));
        }
    }

    /** With the keys of Evertile's report. A server that relayed no move at all was not doing its job. */
    String toJson(int count) {
        double botSeconds = count * (length.toMillis() / 1000.0);
        return String.format(
                Locale.ROOT,
                """
                {
                  "joined": %d, "failed": %d, "dropped": %d, "mismatches": %d,
                  "input_latency_ms": {"p50": %.1f, "p99": %.1f, "max": %.1f},
                  "bytes_per_bot_second": %.1f,
                  "moves_seen_per_bot_second": %.1f,
                  "window_start_epoch_ms": %d
                }
                """,
                joined,
                count - joined,
                dropped,
                mismatches + (count > 1 && movesSeen == 0 ? 1 : 0),
                millisAt(50),
                millisAt(99),
                millisAt(100),
                bytes / botSeconds,
                movesSeen / botSeconds,
                startEpochMillis);
    }

    private boolean isMeasured(long dueNanos) {
        long offset = dueNanos - startNanos;
        return offset >= 0 && offset < length.toNanos();
    }

    private double millisAt(double percentile) {
        return latencyMicros.getValueAtPercentile(percentile) / 1000.0;
    }
}
