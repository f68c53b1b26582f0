package org.evertile.server.internal.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class ClockTest {
    private long ownMillis = -12_345;
    private long aheadMillis = 13_345;
    private long delayMillis;
    private final Clock clock = new Clock(this::askDatabase, () -> TimeUnit.MILLISECONDS.toNanos(ownMillis));

    @Test
    void aSlowAnswerDoesNotUpsetIt() {
        assertEquals(20, clock.tick());
        delayMillis = 3000;
        clock.set();
        assertEquals(80, clock.tick());
    }

    @Test
    void itWaitsForADatabaseWhoseClockWasSetBack() {
        assertEquals(20, clock.tick());
        aheadMillis -= 500;
        clock.set();
        assertEquals(20, clock.tick());
        ownMillis += 1000;
        assertEquals(30, clock.tick());
    }

    private long askDatabase() {
        long now = ownMillis + aheadMillis;
        ownMillis += delayMillis;
        return now;
    }
}
