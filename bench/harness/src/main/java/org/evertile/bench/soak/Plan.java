package org.evertile.bench.soak;

import java.time.Duration;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.evertile.world.coordinates.TilePos;

/** What a soak is to do. */
record Plan(Duration length, int samples, int bots, int visits, int deaf, int heapMegabytes) {
    private static final int TILES_PER_BOT = 1024;

    TilePos somewhereAmongTheBots(SplittableRandom random) {
        int edge = (int) Math.sqrt((double) bots * TILES_PER_BOT) / 2;
        return new TilePos(random.nextInt(-edge, edge), random.nextInt(-edge, edge));
    }

    /** Sleeps until so many parts in {@code whole} of the length have passed. */
    void awaitShare(long startNanos, int parts, int whole) throws InterruptedException {
        long due = startNanos + length.multipliedBy(parts).dividedBy(whole).toNanos();
        TimeUnit.NANOSECONDS.sleep(due - System.nanoTime());
    }
}
