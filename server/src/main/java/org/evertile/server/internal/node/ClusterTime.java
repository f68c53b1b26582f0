package org.evertile.server.internal.node;

import java.util.concurrent.TimeUnit;
import org.evertile.server.internal.rules.Rules;

/** Numbers a node's ticks so that they stay within one of the cluster's. */
final class ClusterTime {
    private static final long TICK_NANOS = TimeUnit.SECONDS.toNanos(1) / Rules.TICKS_PER_SECOND;

    private ClusterTime() {}

    /**
     * The number for a tick that is so late, or {@code last} if the node is ahead and should sit it out. A difference of
     * one is let be: the two clocks turn over at different moments, and following that would make every walk stutter.
     */
    static long next(long last, long clusterTick, long lateNanos) {
        long wanted = clusterTick - lateNanos / TICK_NANOS;
        long next = last + 1;
        return Math.abs(wanted - next) <= 1 ? next : Math.max(wanted, last);
    }
}
