package org.evertile.bench.figure;

import java.util.List;

/** One figure, measured several times. The values are kept in ascending order. */
public record Repeats(List<Double> values) {
    public Repeats {
        if (values.isEmpty()) {
            throw new IllegalArgumentException("A figure needs at least one value.");
        }
        values = values.stream().sorted().toList();
    }

    public double median() {
        return (values.get((values.size() - 1) / 2) + values.get(values.size() / 2)) / 2;
    }

    public double min() {
        return values.get(0);
    }

    public double max() {
        return values.get(values.size() - 1);
    }

    public Repeats times(double factor) {
        return new Repeats(values.stream().map(value -> value * factor).toList());
    }
}
