package org.evertile.server.internal.cluster;

import java.util.Set;
import java.util.concurrent.atomic.LongAdder;
import org.apache.pekko.actor.AbstractActor;
import org.apache.pekko.actor.ActorRef;
import org.evertile.server.internal.cluster.Message.Holdings;
import org.evertile.server.internal.cluster.Message.Located;
import org.evertile.server.internal.cluster.Message.Parcel;
import org.evertile.server.internal.cluster.Message.Survey;
import org.evertile.server.internal.mail.RegionPos;
import org.evertile.server.internal.relay.Cluster.Listener;

/** Takes what other nodes send to this one. */
final class Inbox extends AbstractActor {
    static final String NAME = "inbox";

    private final int node;
    private final Listener listener;
    private final Set<RegionPos> regions;
    private final LongAdder bytes;

    Inbox(int node, Listener listener, Set<RegionPos> regions, LongAdder bytes) {
        this.node = node;
        this.listener = listener;
        this.regions = regions;
        this.bytes = bytes;
    }

    @Override
    public Receive createReceive() {
        return receiveBuilder()
                .match(Parcel.class, parcel -> parcel.to() == node, this::take)
                .match(Located.class, located -> listener.located(located.region(), located.node(), located.epoch()))
                .match(Survey.class, survey -> getSender().tell(holdings(), ActorRef.noSender()))
                .build();
    }

    private void take(Parcel parcel) {
        bytes.add(parcel.bytes().length);
        listener.received(parcel.bytes());
    }

    private Holdings holdings() {
        return new Holdings(regions.stream().limit(Holdings.MOST).toList());
    }
}
