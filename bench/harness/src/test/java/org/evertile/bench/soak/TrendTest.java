package org.evertile.bench.soak;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TrendTest {
    private static final long MEGABYTE = 1 << 20;

    @Test
    void aLeakOfThreeHundredBytesAVisitShowsInAFullRun() {
        assertFalse(heapBy(minute -> 60 * MEGABYTE + minute * 1000L * 300).isFlat());
    }

    @Test
    void growthWhileWarmingUpIsNoLeak() {
        assertTrue(heapBy(minute -> 10 * MEGABYTE * Math.min(minute, 5)).isFlat());
    }

    @Test
    void oneOddSampleDecidesNothing() {
        assertEquals(new Trend(Gauge.HEAP, 60, 60), heapBy(minute -> (minute == 20 ? 200 : 60) * MEGABYTE));
    }

    private static Trend heapBy(IntToLongFunction bytesAtMinute) {
        return Trend.of(
                Gauge.HEAP,
                IntStream.rangeClosed(1, 20)
                        .mapToObj(minute -> new Sample(0, bytesAtMinute.applyAsLong(minute), 0, 0, 0))
                        .toList());
    }
}
