package org.evertile.server.internal.region;

import it.unimi.dsi.fastutil.bytes.ByteArrays;
import java.util.ArrayList;
import java.util.List;
import org.evertile.protocol.internal.wire.Wire;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.server.internal.mail.Frame;
import org.evertile.server.internal.mail.GatewayId;
import org.evertile.server.internal.mail.Topic;
import org.evertile.server.internal.mail.Version;
import org.evertile.server.internal.mail.Watcher;
import org.evertile.world.coordinates.Area;
import org.jspecify.annotations.Nullable;

/** The owner's end of a topic: who watches it, and which version they have been sent. */
final class Publisher {
    private final Topic topic;
    private final Tenure tenure;
    private final List<Watcher> watchers = new ArrayList<>(2);
    private final List<Watcher> owedSnapshot = new ArrayList<>(2);
    private Version version;
    private @Nullable Area changed;

    Publisher(Topic topic, Tenure tenure) {
        this.topic = topic;
        this.tenure = tenure;
        this.version = nextVersion();
    }

    void add(Watcher watcher) {
        if (!watchers.contains(watcher)) {
            watchers.add(watcher);
        }
        if (!owedSnapshot.contains(watcher)) {
            owedSnapshot.add(watcher);
        }
    }

    void remove(Watcher watcher) {
        watchers.remove(watcher);
        owedSnapshot.remove(watcher);
    }

    List<Watcher> watchersOn(int node) {
        return watchers.stream()
                .filter(watcher -> watcher instanceof GatewayId gateway && gateway.node() == node)
                .toList();
    }

    boolean isWatchedBy(Watcher watcher) {
        return watchers.contains(watcher);
    }

    Topic topic() {
        return topic;
    }

    boolean isWatched() {
        return !watchers.isEmpty();
    }

    boolean owesSnapshot() {
        return !owedSnapshot.isEmpty();
    }

    /** Notes where something happened, for the next delta. */
    void mark(Area where) {
        if (changed == null) {
            changed = where;
            return;
        }
        int left = Math.min(changed.x(), where.x());
        int top = Math.min(changed.y(), where.y());
        int right = Math.max(changed.maxX(), where.maxX());
        int bottom = Math.max(changed.maxY(), where.maxY());
        changed = new Area(left, top, right - left + 1, bottom - top + 1);
    }

    void publishDelta(ServerMessage message) {
        Version previous = version;
        version = nextVersion();
        sendTo(watchers, new Frame.Delta(topic, previous, version, tenure.tick, Wire.encode(message), changed));
        changed = null;
    }

    /** Comes after the tick's delta, since the snapshot already holds what that changed. */
    void publishSnapshot(ServerMessage message, long hash, ServerMessage.@Nullable ChunkClaims claims) {
        byte[] claimBytes = claims == null ? ByteArrays.EMPTY_ARRAY : Wire.encode(claims);
        sendTo(owedSnapshot, new Frame.Snapshot(topic, version, tenure.tick, Wire.encode(message), hash, claimBytes));
        owedSnapshot.clear();
    }

    private void sendTo(List<Watcher> receivers, Frame frame) {
        for (Watcher watcher : receivers) {
            tenure.post.publish(watcher, frame);
        }
    }

    private Version nextVersion() {
        return new Version(tenure.epoch, tenure.nextCounter());
    }
}
