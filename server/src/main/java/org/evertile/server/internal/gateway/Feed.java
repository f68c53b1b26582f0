package org.evertile.server.internal.gateway;

import it.unimi.dsi.fastutil.objects.ReferenceArrayList;
import org.evertile.server.internal.mail.Frame;
import org.evertile.server.internal.mail.GatewayId;
import org.evertile.server.internal.mail.Lost;
import org.evertile.server.internal.mail.Post;
import org.evertile.server.internal.mail.Subscription;
import org.evertile.server.internal.mail.Topic;
import org.jspecify.annotations.Nullable;

/** One topic as a gateway has it: watched once at its region, however many of the gateway's players look at it. */
final class Feed {
    final Topic topic;

    /** The windows that hold this feed, live or still waiting for their snapshot. */
    int holders;

    private final Subscription subscription;

    /** The clients that have had a snapshot, and so get every delta. */
    private final ReferenceArrayList<Outgoing> live = new ReferenceArrayList<>();

    /** The last snapshot, until a delta outdates it. */
    private Frame.@Nullable Snapshot current;

    Feed(Topic topic, GatewayId gateway, Post post) {
        this.topic = topic;
        this.subscription = new Subscription(topic, gateway, post);
    }

    void take(Frame.Snapshot snapshot) {
        boolean missedSomething = !subscription.isAt(snapshot);
        if (subscription.accept(snapshot)) {
            current = snapshot;
            if (missedSomething) {
                live.forEach(client -> client.add(snapshot.bytes(), snapshot));
            }
        }
    }

    void take(Frame.Delta delta) {
        if (subscription.accept(delta)) {
            current = null;
            for (int i = 0; i < live.size(); i++) {
                live.get(i).add(delta);
            }
        }
    }

    /** A snapshot that the coming deltas will follow on from; or null, and then one is on its way. */
    Frame.@Nullable Snapshot snapshot() {
        if (current == null) {
            subscription.askForSnapshot();
        }
        return current;
    }

    /** Makes the next snapshot come from the region itself. */
    void forgetSnapshot() {
        current = null;
    }

    void addLive(Outgoing client) {
        live.add(client);
    }

    void removeLive(Outgoing client) {
        live.remove(client);
    }

    void mend(Lost lost) {
        subscription.mend(lost);
    }

    void cancel() {
        subscription.cancel();
    }
}
