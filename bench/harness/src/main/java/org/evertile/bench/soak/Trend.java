package org.evertile.bench.soak;

import java.util.List;
import org.evertile.bench.figure.Repeats;
import org.evertile.bench.report.Text;

/**
 * Whether a gauge stayed flat. The first quarter of the samples is warm-up. Of the rest, the median of the last third
 * is held against that of the first third, so that one odd sample decides nothing.
 */
record Trend(Gauge gauge, double early, double late) {
    static final int MIN_SAMPLES = 4;

    static Trend of(Gauge gauge, List<Sample> samples) {
        List<Double> warm =
                samples.stream().skip(samples.size() / 4).map(gauge::of).toList();
        int third = warm.size() / 3;
        return new Trend(
                gauge,
                new Repeats(warm.subList(0, third)).median(),
                new Repeats(warm.subList(warm.size() - third, warm.size())).median());
    }

    boolean isFlat() {
        return late - early <= gauge.allowedRise;
    }

    String describe() {
        return "%s went from %s to %s, and may rise by %s."
                .formatted(gauge.title, Text.number(early), Text.number(late), Text.number(gauge.allowedRise));
    }
}
