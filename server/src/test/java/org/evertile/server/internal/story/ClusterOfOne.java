package org.evertile.server.internal.story;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.evertile.server.internal.mail.RegionPos;
import org.evertile.server.internal.relay.Cluster;
import org.evertile.server.internal.relay.Codec;
import org.evertile.server.internal.relay.Inbox;
import org.evertile.server.internal.relay.Relay;
import org.evertile.world.internal.store.Fence;
import org.evertile.world.internal.store.Nodes;

/** Grants its one node whatever it asks for, and takes regions back when a test says so, as if to move them. */
final class ClusterOfOne implements Cluster {
    private final Inbox inbox = new Inbox();
    private final Map<RegionPos, Fence> granted = new LinkedHashMap<>();
    private final Nodes nodes;
    private final int self;
    int releases;

    ClusterOfOne(Nodes nodes) {
        this.nodes = nodes;
        this.self = nodes.enrol("a test").node();
    }

    Relay.Membership membership() {
        return new Relay.Membership(this, inbox, new Codec());
    }

    void recall(RegionPos region) {
        Fence fence = granted.get(region);
        if (fence != null) {
            inbox.recalled(region, fence.epoch());
        }
    }

    @Override
    public int self() {
        return self;
    }

    @Override
    public void locate(RegionPos region) {
        if (!granted.containsKey(region)) {
            Fence fence = nodes.claim(self, List.of(region.key())).get(0);
            granted.put(region, fence);
            inbox.granted(region, fence.epoch());
        }
    }

    @Override
    public void release(RegionPos region, long epoch) {
        granted.remove(region);
        releases++;
    }

    @Override
    public void send(int node, byte[] parcel) {
        throw new AssertionError("there is no node " + node);
    }
}
