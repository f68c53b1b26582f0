package org.evertile.server.internal.gateway;

import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import org.evertile.protocol.internal.wire.Wire;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.server.internal.mail.Frame;
import org.evertile.server.internal.mail.Topic;
import org.evertile.server.internal.rules.Rules;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.coordinates.TilePos;

/**
 * The square of chunks, or of cells, that one client is streamed. A topic is taken in within {@code reach} tiles of
 * the player and dropped only beyond {@code reach + slack}, so that walking to and fro resends nothing.
 */
final class Window {
    /** Topic coordinates, both ends included. */
    private record Bounds(int left, int top, int right, int bottom) {
        static final Bounds NONE = new Bounds(0, 0, -1, -1);

        boolean contains(Topic topic) {
            return left <= topic.x() && topic.x() <= right && top <= topic.y() && topic.y() <= bottom;
        }
    }

    private final Topic.Kind kind;
    private final int reach;
    private final int slack;
    private final Feeds feeds;
    private final Outgoing client;
    private final KnownChunks known;

    private final Long2ObjectMap<Feed> held = new Long2ObjectOpenHashMap<>();

    /** Held, but without a snapshot yet; nearest first. */
    private final List<Feed> waiting = new ArrayList<>();

    /** Live, but owed a whole snapshot again. */
    private final List<Feed> repeats = new ArrayList<>(0);

    private Bounds wanted = Bounds.NONE;
    private Bounds kept = Bounds.NONE;

    Window(Topic.Kind kind, int reach, int slack, Feeds feeds, Outgoing client, KnownChunks known) {
        this.kind = kind;
        this.reach = reach;
        this.slack = slack;
        this.feeds = feeds;
        this.client = client;
        this.known = known;
    }

    void centreOn(TilePos player) {
        if (!isAround(kept, player, reach + slack)) {
            kept = bounds(player, reach + slack);
            dropOutside(kept);
        }
        if (!isAround(wanted, player, reach)) {
            wanted = bounds(player, reach);
            holdWanted(player);
        }
    }

    /** Sends the snapshots that are ready, until the budget is spent. Returns what is left of it. */
    int stream(int budgetBytes) {
        int left = budgetBytes;
        for (Iterator<Feed> due = waiting.iterator(); left > 0 && due.hasNext(); ) {
            Feed feed = due.next();
            Frame.Snapshot snapshot = feed.snapshot();
            if (snapshot != null) {
                due.remove();
                feed.addLive(client);
                left -= send(snapshot, isCached(snapshot) ? cachedNotice(snapshot) : snapshot.bytes());
            }
        }
        for (Iterator<Feed> due = repeats.iterator(); left > 0 && due.hasNext(); ) {
            Feed feed = due.next();
            Frame.Snapshot snapshot = feed.snapshot();
            if (snapshot != null) {
                due.remove();
                left -= send(snapshot, snapshot.bytes());
            }
        }
        return left;
    }

    boolean isComplete() {
        return waiting.isEmpty() && repeats.isEmpty();
    }

    void repeat(int x, int y) {
        Feed feed = held.get(Grid.key(x, y));
        if (feed != null && !waiting.contains(feed) && !repeats.contains(feed)) {
            repeats.add(feed);
        }
    }

    /** Has every topic sent again, fresh from its region. */
    void repeatAll() {
        for (Feed feed : held.values()) {
            feed.forgetSnapshot();
            repeat(feed.topic.x(), feed.topic.y());
        }
    }

    /** Lets go of everything without a word to the client, which is gone. */
    void close() {
        held.values().forEach(this::release);
        held.clear();
    }

    private void dropOutside(Bounds bounds) {
        for (Iterator<Feed> all = held.values().iterator(); all.hasNext(); ) {
            Feed feed = all.next();
            if (!bounds.contains(feed.topic)) {
                all.remove();
                if (release(feed)) {
                    client.addUnhurried(unloadNotice(feed.topic));
                }
            }
        }
    }

    /** Returns whether the client had been sent the topic. */
    private boolean release(Feed feed) {
        boolean wasLive = !waiting.remove(feed);
        repeats.remove(feed);
        feed.removeLive(client);
        feeds.release(feed);
        return wasLive;
    }

    private void holdWanted(TilePos player) {
        var missing = new ArrayList<Topic>();
        for (int y = wanted.top(); y <= wanted.bottom(); y++) {
            for (int x = wanted.left(); x <= wanted.right(); x++) {
                if (!held.containsKey(Grid.key(x, y))) {
                    missing.add(new Topic(kind, x, y));
                }
            }
        }
        // Asked for nearest first as well, because that is the order in which they will be generated.
        missing.sort(Comparator.comparingLong(topic -> distanceSquared(topic, player)));
        for (Topic topic : missing) {
            Feed feed = feeds.hold(topic);
            held.put(topic.key(), feed);
            waiting.add(feed);
        }
        waiting.sort(Comparator.comparingLong(feed -> distanceSquared(feed.topic, player)));
    }

    private int send(Frame.Snapshot snapshot, byte[] message) {
        client.add(message, snapshot);
        return message.length;
    }

    private boolean isCached(Frame.Snapshot snapshot) {
        return kind == Topic.Kind.CHUNK && known.learn(snapshot.hash());
    }

    private static byte[] cachedNotice(Frame.Snapshot chunk) {
        return Wire.encode(
                new ServerMessage.ChunkCached(chunk.topic().x(), chunk.topic().y(), chunk.hash()));
    }

    private ServerMessage unloadNotice(Topic topic) {
        return kind == Topic.Kind.CHUNK
                ? new ServerMessage.ChunkUnload(topic.x(), topic.y())
                : new ServerMessage.CellUnload(topic.x(), topic.y());
    }

    private boolean isAround(Bounds bounds, TilePos centre, long tiles) {
        return bounds.left() == topicOf(centre.x() - tiles)
                && bounds.top() == topicOf(centre.y() - tiles)
                && bounds.right() == topicOf(centre.x() + tiles)
                && bounds.bottom() == topicOf(centre.y() + tiles);
    }

    private Bounds bounds(TilePos centre, long tiles) {
        return new Bounds(
                topicOf(centre.x() - tiles),
                topicOf(centre.y() - tiles),
                topicOf(centre.x() + tiles),
                topicOf(centre.y() + tiles));
    }

    private int topicOf(long tile) {
        int inWorld = Rules.clampToWorld(tile);
        return kind == Topic.Kind.CHUNK ? Grid.chunkOf(inWorld) : Grid.cellOf(inWorld);
    }

    private long distanceSquared(Topic topic, TilePos player) {
        long across = kind.tilesAcross();
        long dx = topic.x() * across + across / 2 - player.x();
        long dy = topic.y() * across + across / 2 - player.y();
        return dx * dx + dy * dy;
    }
}
