package org.evertile.server.internal.relay;

import org.evertile.server.internal.mail.GatewayId;
import org.evertile.server.internal.mail.Post;
import org.evertile.server.internal.mail.RegionPos;
import org.evertile.server.internal.mail.ToDesk;
import org.evertile.server.internal.mail.ToGateway;
import org.evertile.server.internal.mail.ToOffice;
import org.evertile.server.internal.mail.ToRegion;
import org.evertile.server.internal.mail.ToRoster;

/** What one node tells another. An epoch names the tenure that the sender takes to be there. */
sealed interface Letter {
    /** For the roster and the office, the region is {@link RegionPos#ROSTER}. */
    sealed interface Addressed extends Letter {
        RegionPos region();

        long epoch();

        Addressed forEpoch(long other);

        void send(Post post);
    }

    record ForRegion(RegionPos region, long epoch, ToRegion message) implements Addressed {
        @Override
        public Addressed forEpoch(long other) {
            return new ForRegion(region, other, message);
        }

        @Override
        public void send(Post post) {
            post.send(region, message);
        }
    }

    record ForRoster(long epoch, ToRoster message) implements Addressed {
        @Override
        public RegionPos region() {
            return RegionPos.ROSTER;
        }

        @Override
        public Addressed forEpoch(long other) {
            return new ForRoster(other, message);
        }

        @Override
        public void send(Post post) {
            post.send(message);
        }
    }

    record ForOffice(long epoch, ToOffice message) implements Addressed {
        @Override
        public RegionPos region() {
            return RegionPos.ROSTER;
        }

        @Override
        public Addressed forEpoch(long other) {
            return new ForOffice(other, message);
        }

        @Override
        public void send(Post post) {
            post.send(message);
        }
    }

    /** The index is that of {@link GatewayId#EVERY} for all of the node's gateways. */
    record ForGateway(int index, ToGateway message) implements Letter {}

    record ForDesk(ToDesk message) implements Letter {}

    record Refresh() implements Letter {}

    /** The tenure takes no more mail. It is told to all nodes, and again to whoever writes to it all the same. */
    record Ended(RegionPos region, long epoch) implements Letter {}
}
