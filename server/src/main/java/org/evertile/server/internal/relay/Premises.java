package org.evertile.server.internal.relay;

import org.evertile.server.internal.mail.Lost;
import org.evertile.server.internal.mail.NodeGone;
import org.evertile.server.internal.mail.Post;
import org.evertile.server.internal.mail.RegionPos;

/** What a relay needs of its own node: a place to deliver to, and to run regions in. The roster counts as a region. */
public interface Premises extends Post {
    void open(RegionPos region, long epoch);

    boolean isIdle(RegionPos region);

    /** Has the region finish what it needs answers for. Returns whether it has, and so can be wound up. */
    boolean drain(RegionPos region);

    void windUp(RegionPos region);

    /** Returns whether it is closed now. */
    boolean closeIfWoundUp(RegionPos region);

    /** Tells everyone on the node. */
    void announce(Lost lost);

    void announce(NodeGone gone);
}
