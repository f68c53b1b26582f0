package org.evertile.server.internal.cluster;

import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.apache.pekko.actor.AbstractActor;
import org.apache.pekko.actor.ActorRef;
import org.apache.pekko.actor.PoisonPill;
import org.apache.pekko.cluster.sharding.ShardRegion;
import org.apache.pekko.japi.pf.ReceiveBuilder;
import org.evertile.server.internal.cluster.Message.Locate;
import org.evertile.server.internal.cluster.Message.Located;
import org.evertile.server.internal.mail.RegionPos;
import org.evertile.server.internal.relay.Cluster.Listener;

/** The sharded entity: one node's ownership of one region, from the claim of an epoch to its release. */
final class Tenure extends AbstractActor {
    /** The shard is moving. */
    record Recall() {}

    record Release(long epoch) {}

    private record Claimed(long epoch) {}

    private record Unclaimed() {}

    private final Register register;
    private final Listener listener;
    private final Map<RegionPos, ActorRef> granted;
    private final Set<ActorRef> askers = new HashSet<>();
    private boolean recalled;

    /** What the node is owed if Pekko stops this actor before its time. */
    private Runnable whenStopped = () -> {};

    /** @param granted the node's tenures, in which this one lists itself from its grant to its release */
    Tenure(Register register, Listener listener, Map<RegionPos, ActorRef> granted) {
        this.register = register;
        this.listener = listener;
        this.granted = granted;
    }

    @Override
    public Receive createReceive() {
        return receiveBuilder()
                .match(Locate.class, locate -> claim(locate.region()))
                .match(Recall.class, recall -> stop())
                .build();
    }

    @Override
    public void postStop() {
        whenStopped.run();
    }

    private void claim(RegionPos region) {
        askers.add(getSender());
        ActorRef self = getSelf();
        var unused = register.claim(region)
                .whenComplete(
                        (epoch, failure) -> self.tell(failure == null ? new Claimed(epoch) : new Unclaimed(), self));
        // A recall waits for the claim, which would fence the next owner if it landed after theirs.
        become(receiveBuilder()
                .match(Locate.class, locate -> askers.add(getSender()))
                .match(Recall.class, recall -> recalled = true)
                .match(Claimed.class, claimed -> recalled, claimed -> stop())
                .match(Claimed.class, claimed -> hold(region, claimed.epoch()))
                .match(Unclaimed.class, unclaimed -> stop()));
    }

    private void hold(RegionPos region, long epoch) {
        granted.put(region, getSelf());
        whenStopped = () -> {
            granted.remove(region, getSelf());
            recall(region, epoch);
        };
        listener.granted(region, epoch);
        var located = new Located(region, register.self(), epoch);
        askers.forEach(asker -> asker.tell(located, ActorRef.noSender()));
        become(receiveBuilder()
                .match(Locate.class, locate -> getSender().tell(located, ActorRef.noSender()))
                .match(Recall.class, recall -> recall(region, epoch))
                .match(Release.class, release -> release.epoch() == epoch, release -> release(region, epoch)));
    }

    private void recall(RegionPos region, long epoch) {
        if (!recalled) {
            recalled = true;
            listener.recalled(region, epoch);
        }
    }

    private void release(RegionPos region, long epoch) {
        register.release(region, epoch);
        granted.remove(region, getSelf());
        whenStopped = () -> {};
        if (recalled) {
            stop();
            return;
        }
        // From here on the shard keeps the questions for the next tenure.
        ActorRef shard = getContext().getParent();
        shard.tell(new ShardRegion.Passivate(PoisonPill.getInstance()), getSelf());
        become(receiveBuilder()
                .match(Locate.class, locate -> shard.forward(locate, getContext()))
                .match(Recall.class, recall -> stop()));
    }

    private void become(ReceiveBuilder next) {
        getContext().become(next.build());
    }

    private void stop() {
        getContext().stop(getSelf());
    }
}
