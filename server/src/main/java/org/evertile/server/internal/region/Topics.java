package org.evertile.server.internal.region;

import java.util.stream.Stream;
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

    /** Those of the topics that may have watchers. */
    Stream<Publisher> publishers();

    default void forget(NodeGone gone) {
        for (Publisher publisher : publishers().toList()) {
            publisher.watchersOn(gone.node()).forEach(watcher -> unwatch(publisher.topic(), watcher));
        }
    }

    /** Sends a lost region a snapshot of all that it watched. Its next tenure cancels what it has no use for. */
    default void remind(Lost lost) {
        publishers()
                .filter(publisher -> publisher.isWatchedBy(lost.region()))
                .toList()
                .forEach(publisher -> watch(publisher.topic(), lost.region()));
    }
}
