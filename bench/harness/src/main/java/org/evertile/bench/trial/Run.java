package org.evertile.bench.trial;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Optional;
import org.evertile.bench.figure.Repeats;
import org.jspecify.annotations.Nullable;

/**
 * The raw figures of one trial, and what follows from them.
 *
 * @param serverLoad the share of its core that the server's whole process used, in each window
 * @param botsLoad the share of the time that the bots' core was not idle
 * @param bots the bots' own report, over all the windows together
 */
public record Run(
        Trial trial,
        Repeats serverLoad,
        double botsLoad,
        Ticks ticks,
        @Nullable Double memoryPerPlayer,
        JsonNode bots) {
    /** The times are the upper bounds of a histogram's buckets. */
    public record Ticks(long count, double p50Millis, double p99Millis, double worstMillis) {}

    public static final int TICK_MILLIS = 50;
    public static final int MAX_LATENCY_MILLIS = 2 * TICK_MILLIS;

    private static final double MAX_BOTS_LOAD = 0.9;

    public Repeats cpuMicrosPerPlayerSecond() {
        return serverLoad.times(1e6 / trial.players());
    }

    public double latencyP99Millis() {
        return bots.requiredAt("/input_latency_ms/p99").asDouble();
    }

    /** A figure from the bots' report. */
    public double reported(String key) {
        return bots.required(key).asDouble();
    }

    public boolean holds() {
        return flaw().isEmpty() && ticksKeepUp() && latencyP99Millis() <= MAX_LATENCY_MILLIS;
    }

    /** Slow ticks are the server's own doing, however busy the bots were. */
    public boolean failsForWantOfBots() {
        return botsLoad > MAX_BOTS_LOAD && ticksKeepUp();
    }

    /** Why the run does not count, if it does not. */
    public Optional<String> flaw() {
        for (String key : List.of("failed", "dropped", "mismatches")) {
            if (reported(key) > 0) {
                return Optional.of(Math.round(reported(key)) + " " + key);
            }
        }
        if (latencyP99Millis() == 0) {
            return Optional.of("no input was measured");
        }
        return botsLoad > MAX_BOTS_LOAD ? Optional.of("the bots' core was full") : Optional.empty();
    }

    public String verdict() {
        return flaw().map(flaw -> "does not count: " + flaw).orElse(holds() ? "holds" : "too slow");
    }

    private boolean ticksKeepUp() {
        return ticks.p99Millis() <= TICK_MILLIS;
    }
}
