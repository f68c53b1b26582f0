package org.evertile.server.internal.region;

/**
 * The time that mods may take in one tick. A call that has begun is never cut short here: once the time is spent, the
 * rest waits for the next tick.
 */
final class Budget {
    private static final long NANOS_PER_TICK = 10_000_000;

    private final Tenure tenure;
    private long tick = -1;
    private long spent;

    Budget(Tenure tenure) {
        this.tenure = tenure;
    }

    boolean isSpent() {
        return tick == tenure.tick && spent >= NANOS_PER_TICK;
    }

    void charge(Runnable work) {
        long start = tenure.mods.nanos();
        try {
            work.run();
        } finally {
            spent = (tick == tenure.tick ? spent : 0) + tenure.mods.nanos() - start;
            tick = tenure.tick;
        }
    }
}
