package org.evertile.server.internal.region;

import org.evertile.server.internal.catalog.Catalog;
import org.evertile.server.internal.mail.Post;
import org.evertile.server.internal.mail.RegionPos;
import org.evertile.server.internal.rules.Spawn;

/** What all parts of a region share for as long as it runs: its place, its epoch, its time and its way out. */
final class Tenure {
    final RegionPos pos;
    final long epoch;
    final Spawn spawn;
    final Post post;

    Catalog catalog;
    long tick;
    long timeMillis;
    boolean canSave = true;
    boolean isWindingUp;

    private long counter;

    Tenure(RegionPos pos, long epoch, Catalog catalog, Spawn spawn, Post post) {
        this.spawn = spawn;
        this.pos = pos;
        this.epoch = epoch;
        this.catalog = catalog;
        this.post = post;
    }

    /** A number that no earlier call gave. With the epoch, it is unique in the world's whole life. */
    long nextCounter() {
        return ++counter;
    }

    /** True once in every {@code period} ticks. The offset spreads like chores over those ticks. */
    boolean isDue(int period, long offset) {
        return (tick + offset) % period == 0;
    }
}
