package org.evertile.server.internal.region;

import java.util.List;
import java.util.function.BiConsumer;
import org.evertile.server.internal.mail.GatewayId;
import org.evertile.server.internal.mail.Lost;
import org.evertile.server.internal.mail.NodeGone;
import org.evertile.server.internal.mail.Topic;
import org.evertile.server.internal.mail.Watcher;

/** A region's topics of one kind. */
interface Topics {
    void watch(Topic topic, Watcher watcher);

    void unwatch(Topic topic, Watcher watcher);

    /** Sends this tick's deltas, and then the snapshots that are owed. */
    void publish();

    /** A copy, of the topics that may have watchers. */
    List<Publisher> publishers();

    default void forget(NodeGone gone) {
        forEachWatch((topic, watcher) -> {
            if (watcher instanceof GatewayId gateway && gateway.node() == gone.node()) {
                unwatch(topic, watcher);
            }
        });
    }

    /** Sends a lost region a snapshot of all that it watched. Its next tenure cancels what it has no use for. */
    default void remind(Lost lost) {
        forEachWatch((topic, watcher) -> {
            if (watcher.equals(lost.region())) {
                watch(topic, watcher);
            }
        });
    }

    private void forEachWatch(BiConsumer<Topic, Watcher> action) {
        for (Publisher publisher : publishers()) {
            publisher.watchers().forEach(watcher -> action.accept(publisher.topic(), watcher));
        }
    }
}
