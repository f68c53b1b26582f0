package org.evertile.server.internal.cluster;

import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.evertile.server.internal.rules.Rules;

/** The database's clock, carried on by this machine's between readings. It never goes back. */
final class Clock {
    private static final long TICK_NANOS = TimeUnit.SECONDS.toNanos(1) / Rules.TICKS_PER_SECOND;

    /** At each reading. If the database's clock is set back, the game runs a tenth slower for a while, and does not freeze. */
    private static final long MOST_BACK_NANOS = 2 * TICK_NANOS;

    private final LongSupplier databaseMillis;
    private final LongSupplier ownNanos;
    private volatile long offsetNanos;
    private long latestTick;

    Clock(LongSupplier databaseMillis, LongSupplier ownNanos) {
        this.databaseMillis = databaseMillis;
        this.ownNanos = ownNanos;
        offsetNanos = -ownNanos.getAsLong();
        set();
    }

    /** Blocks. The database read its clock at some time within the call, so a slow answer says little, and moves little. */
    void set() {
        long asked = ownNanos.getAsLong();
        long read = TimeUnit.MILLISECONDS.toNanos(databaseMillis.getAsLong());
        long answered = ownNanos.getAsLong();
        long nearest = Math.max(read - answered, Math.min(offsetNanos, read - asked));
        offsetNanos = Math.max(nearest, offsetNanos - MOST_BACK_NANOS);
    }

    synchronized long tick() {
        latestTick = Math.max(latestTick, (ownNanos.getAsLong() + offsetNanos) / TICK_NANOS);
        return latestTick;
    }
}
