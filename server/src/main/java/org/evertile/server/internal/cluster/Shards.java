package org.evertile.server.internal.cluster;

import org.apache.pekko.cluster.sharding.ShardRegion;
import org.evertile.server.internal.cluster.Message.Locate;
import org.evertile.server.internal.mail.RegionPos;
import org.jspecify.annotations.Nullable;

/** Which regions move from node to node together: blocks of 2x2, so that half of all borders lie within a node. */
final class Shards implements ShardRegion.MessageExtractor {
    /** A prime, so that evenly spaced settlements do not all fall into one shard. */
    private static final int COUNT = 509;

    /** Near the root of the count, so that no two of any 22x22 blocks share a shard. */
    private static final int ROW = 23;

    static int of(RegionPos region) {
        // What lies beyond the world's edge goes with the origin. In a shard of its own it could be a node's whole
        // share.
        if (region.x() == RegionPos.ROSTER.x() || region.y() == RegionPos.ROSTER.y()) {
            return 0;
        }
        return Math.floorMod((region.x() >> 1) + (long) ROW * (region.y() >> 1), COUNT);
    }

    @Override
    public @Nullable String entityId(Object message) {
        return message instanceof Locate locate
                ? locate.region().x() + "_" + locate.region().y()
                : null;
    }

    @Override
    public Object entityMessage(Object message) {
        return message;
    }

    @Override
    public @Nullable String shardId(Object message) {
        return message instanceof Locate locate ? Integer.toString(of(locate.region())) : null;
    }
}
