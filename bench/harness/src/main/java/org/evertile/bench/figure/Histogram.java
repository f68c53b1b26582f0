package org.evertile.bench.figure;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Counts in Prometheus's form: for each bound, how many values were at or below it. */
public record Histogram(NavigableMap<Double, Long> atOrBelow) {
    public long count() {
        return countUpTo(Double.POSITIVE_INFINITY);
    }

    /** What has been added since. The earlier histogram may lack the buckets that were empty then. */
    public Histogram since(Histogram earlier) {
        var added = new TreeMap<Double, Long>();
        atOrBelow.forEach((bound, count) -> added.put(bound, count - earlier.countUpTo(bound)));
        return new Histogram(added);
    }

    /** The lowest bound that so many percent of the values keep to. Infinite if there are no values. */
    public double percentile(int percent) {
        return atOrBelow.entrySet().stream()
                .filter(bucket -> bucket.getValue() > 0 && bucket.getValue() * 100 >= count() * percent)
                .mapToDouble(Map.Entry::getKey)
                .findFirst()
                .orElse(Double.POSITIVE_INFINITY);
    }

    private long countUpTo(double bound) {
        Map.Entry<Double, Long> bucket = atOrBelow.floorEntry(bound);
        return bucket == null ? 0 : bucket.getValue();
    }
}
