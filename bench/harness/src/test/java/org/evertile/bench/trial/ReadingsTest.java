package org.evertile.bench.trial;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.evertile.bench.figure.Histogram;
import org.evertile.bench.rig.BenchException;
import org.junit.jupiter.api.Test;

class ReadingsTest {
    private final Metrics page = new Metrics("""
            # TYPE tick_seconds histogram
            tick_seconds_bucket{le="5.0E-4"} 7
            tick_seconds_bucket{le="0.05"} 9
            tick_seconds_bucket{le="+Inf"} 10
            used_bytes{id="direct"} 1.5E3
            used_bytes{id="mapped - 'non-volatile memory'"} 20.0
            used_bytes_max 99
            """);

    @Test
    void aGaugeIsTheSumOfItsOwnSeriesAndAMissingOneIsNeverZero() {
        assertEquals(1520, page.sum("used_bytes"));
        assertThrows(BenchException.class, () -> page.sum("used"));
    }

    @Test
    void aHistogramKeepsItsLastBucket() {
        Histogram ticks = page.histogram("tick_seconds");

        assertEquals(0.0005, ticks.percentile(50));
        assertEquals(0.05, ticks.percentile(90));
        assertEquals(Double.POSITIVE_INFINITY, ticks.percentile(100));
    }

    @Test
    void theCollectorsFillerIsNotLiveMemory() {
        assertEquals(1024, LiveHeap.bytes("""
                4711:
                 num     #instances         #bytes  class name (module)
                   1:            12        9000000  [Ljdk.internal.vm.FillerElement; (java.base@25)
                   2:            10           1000  [B (java.base@25)
                1000:             1             24  org.evertile.world.chunk.Chunk
                Total            23        9001024
                """));
    }
}
