package org.evertile.bench.soak;

import java.time.Duration;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.TreeMap;

/** What befell the visitors and the deaf. Thread-safe. */
final class Tally {
    private final Map<String, Integer> failures = new TreeMap<>();
    private final LongSummaryStatistics secondsUntilDropped = new LongSummaryStatistics();
    private int visits;
    private int brokenOff;

    synchronized void visited() {
        visits++;
    }

    synchronized void brokeOff() {
        brokenOff++;
    }

    synchronized void dropped(Duration after) {
        secondsUntilDropped.accept(after.toSeconds());
    }

    synchronized void failed(Exception cause) {
        failures.merge(String.valueOf(cause.getMessage()), 1, Integer::sum);
    }

    synchronized int visits() {
        return visits;
    }

    synchronized int drops() {
        return (int) secondsUntilDropped.getCount();
    }

    /** How often each came up. */
    synchronized Map<String, Integer> failures() {
        return new TreeMap<>(failures);
    }

    synchronized String describe() {
        String when = drops() == 0
                ? ""
                : ", after %s to %s seconds".formatted(secondsUntilDropped.getMin(), secondsUntilDropped.getMax());
        return "%s visits, and %s more broken off in mid-join. %s that never read were dropped%s."
                .formatted(visits, brokenOff, drops(), when);
    }
}
