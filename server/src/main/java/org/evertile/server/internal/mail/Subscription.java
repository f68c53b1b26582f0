package org.evertile.server.internal.mail;

import org.jspecify.annotations.Nullable;

/** A watcher's end of a topic. It passes on the frames that continue what it has, and mends a gap by itself. */
public final class Subscription {
    private final Topic topic;
    private final Watcher watcher;
    private final Post post;
    private @Nullable Version version;
    private boolean snapshotAsked;

    /** Starts watching. A snapshot will come. */
    public Subscription(Topic topic, Watcher watcher, Post post) {
        this.topic = topic;
        this.watcher = watcher;
        this.post = post;
        askForSnapshot();
    }

    public void askForSnapshot() {
        if (!snapshotAsked) {
            snapshotAsked = true;
            post.send(topic.owner(), new ToRegion.Watch(topic, watcher));
        }
    }

    /** Watches again if it is the topic's region that was lost. */
    public void mend(Lost lost) {
        if (lost.region().equals(topic.owner())) {
            snapshotAsked = false;
            askForSnapshot();
        }
    }

    /** Whether the frames so far have already led to this snapshot's state. */
    public boolean isAt(Frame.Snapshot snapshot) {
        return snapshot.version().equals(version);
    }

    /** Returns false for a snapshot that is older than what has been seen. */
    public boolean accept(Frame.Snapshot snapshot) {
        snapshotAsked = false;
        if (version != null && version.isAfter(snapshot.version())) {
            return false;
        }
        version = snapshot.version();
        return true;
    }

    /** Returns false for a delta that is a repeat, or that follows a gap. */
    public boolean accept(Frame.Delta delta) {
        if (delta.previous().equals(version)) {
            version = delta.version();
            return true;
        }
        if (version != null && delta.version().isAfter(version)) {
            askForSnapshot();
        }
        return false;
    }

    public void cancel() {
        post.send(topic.owner(), new ToRegion.Unwatch(topic, watcher));
    }
}
