package org.evertile.server.internal.node;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClusterTimeTest {
    @ParameterizedTest(name = "{4}")
    @CsvSource({
        "100, 101, 0, 101, in step",
        "100, 100, 0, 101, one ahead",
        "100, 102, 0, 101, one behind",
        "100, 105, 200, 101, late but making up for it",
        "100, 700, 0, 700, woken after a long pause",
        "100, 98, 0, 100, ahead so it sits one out"
    })
    void aNodeKeepsTheClustersTime(long last, long cluster, long lateMillis, long next, String story) {
        assertEquals(next, ClusterTime.next(last, cluster, lateMillis * 1_000_000));
    }
}
