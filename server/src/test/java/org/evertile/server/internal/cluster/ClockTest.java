package org.evertile.server.internal.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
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
    void itSlowsUntilItMeetsADatabaseWhoseClockWasSetBack() {
        assertEquals(20, clock.tick());
        aheadMillis -= 500;
        var ticks = new ArrayList<Long>();
        for (int second = 0; second < 7; second++) {
            clock.set();
            ownMillis += 1000;
            ticks.add(clock.tick());
        }
        assertEquals(List.of(38L, 56L, 74L, 92L, 110L, 130L, 150L), ticks);
    }

    private long askDatabase() {
        long now = ownMillis + aheadMillis;
        ownMillis += delayMillis;
        return now;
    }
}
