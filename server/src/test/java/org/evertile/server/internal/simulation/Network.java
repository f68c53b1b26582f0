package org.evertile.server.internal.simulation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import org.evertile.server.internal.mail.RegionPos;
import org.evertile.server.internal.relay.Cluster;
import org.evertile.server.internal.relay.Inbox;
import org.evertile.world.internal.store.Fence;
import org.evertile.world.internal.store.Nodes;

/** What Pekko does for real nodes, done as badly as {@link Cluster} allows. Epochs and fences are the real store's. */
final class Network {
    /** One node's end of it. */
    final class Port implements Cluster {
        final Inbox inbox = new Inbox();

        /** Nothing gets through, either way. */
        boolean isCutOff;

        /** It is given no region, for it is leaving, or cannot answer. */
        boolean takesRegions = true;

        private final int number;
        private final Executor membershipNews = lanes.inOrder();

        private Port(int number) {
            this.number = number;
        }

        @Override
        public int self() {
            return number;
        }

        @Override
        public void locate(RegionPos region) {
            carry(this, this, () -> answer(this, region));
        }

        @Override
        public void release(RegionPos region, long epoch) {
            lanes.inAnyOrder().execute(() -> {
                fate.trace("node " + number, "release", region + " " + epoch);
                grants.remove(region, new Grant(this, epoch));
                register.release(List.of(new Fence(region.key(), epoch)));
            });
        }

        @Override
        public void send(int node, byte[] parcel) {
            Port receiver = ports.get(node);
            if (receiver != null) {
                carry(this, receiver, () -> receiver.inbox.received(parcel.clone()));
            }
        }
    }

    private record Grant(Port owner, long epoch) {}

    final Lanes lanes;
    private final Fate fate;
    private final Nodes register;
    private final Map<Integer, Port> ports = new HashMap<>();
    private final List<Port> members = new ArrayList<>();
    private final Map<RegionPos, Grant> grants = new LinkedHashMap<>();
    private long lastDropTick;

    Network(Nodes register, Fate fate) {
        this.register = register;
        this.fate = fate;
        lanes = new Lanes(fate);
    }

    Port join() {
        var port = new Port(register.enrol("simulated").node());
        for (Port other : members) {
            other.membershipNews.execute(() -> other.inbox.joined(port.number));
            port.membershipNews.execute(() -> port.inbox.joined(other.number));
        }
        members.add(port);
        ports.put(port.number, port);
        return port;
    }

    /** The others go on without the node. Each hears of it in its own time, and the store in its own. */
    void bury(Port port) {
        fate.trace("node " + port.number, "buried", "");
        members.remove(port);
        if (regionsOf(port).contains(RegionPos.ROSTER)) {
            fate.count(Event.ROSTER_DIED);
        }
        grants.values().removeIf(grant -> grant.owner() == port);
        members.forEach(other -> other.membershipNews.execute(() -> other.inbox.gone(port.number)));
        lanes.inAnyOrder().execute(() -> register.evict(port.number, port.number));
    }

    boolean isMember(Port port) {
        return members.contains(port);
    }

    List<RegionPos> regions() {
        return List.copyOf(grants.keySet());
    }

    List<RegionPos> regionsOf(Port port) {
        return regions().stream()
                .filter(region -> grants.get(region).owner() == port)
                .toList();
    }

    void recall(RegionPos region) {
        Grant grant = grants.get(region);
        fate.count(region.equals(RegionPos.ROSTER) ? Event.ROSTER_RECALLED : Event.REGION_RECALLED);
        fate.trace("node " + grant.owner().number, "recall", region + " " + grant.epoch());
        grant.owner().inbox.recalled(region, grant.epoch());
    }

    long ticksSinceDrop() {
        return fate.now - lastDropTick;
    }

    private void answer(Port asker, RegionPos region) {
        if (!isMember(asker)) {
            return;
        }
        if (!grants.containsKey(region)) {
            grant(region, fate.oneOf(members));
        }
        Grant grant = grants.get(region);
        if (grant != null) {
            carry(grant.owner(), asker, () -> asker.inbox.located(region, grant.owner().number, grant.epoch()));
        }
    }

    private void grant(RegionPos region, Port owner) {
        if (owner.takesRegions && !owner.isCutOff) {
            long epoch =
                    register.claim(owner.number, List.of(region.key())).get(0).epoch();
            fate.trace("node " + owner.number, "grant", region + " " + epoch);
            grants.put(region, new Grant(owner, epoch));
            owner.inbox.granted(region, epoch);
        }
    }

    private void carry(Port from, Port to, Runnable delivery) {
        if (from.isCutOff || to.isCutOff) {
            return;
        }
        if (fate.parcelFails()) {
            lastDropTick = fate.now;
            fate.count(Event.PARCEL_DROPPED);
            return;
        }
        if (fate.parcelFails()) {
            fate.count(Event.PARCEL_REPEATED);
            lanes.inAnyOrder().execute(delivery);
        }
        lanes.inAnyOrder().execute(delivery);
    }
}
