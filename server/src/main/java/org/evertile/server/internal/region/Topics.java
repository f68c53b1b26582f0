package org.evertile.server.internal.region;

import org.evertile.server.internal.mail.Topic;
import org.evertile.server.internal.mail.Watcher;

/** A region's topics of one kind. */
interface Topics {
    void watch(Topic topic, Watcher watcher);

    void unwatch(Topic topic, Watcher watcher);

    /** Sends this tick's deltas, and then the snapshots that are owed. */
    void publish();
}
