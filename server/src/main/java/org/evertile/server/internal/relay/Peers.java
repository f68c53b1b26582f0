package org.evertile.server.internal.relay;

import io.netty.buffer.Unpooled;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ObjIntConsumer;
import org.evertile.server.internal.rules.Rules;
import org.jspecify.annotations.Nullable;

/** The other nodes, and this tick's letters for each. */
final class Peers {
    /** A node can be named in old mail long after it died, to a node that never heard of it. */
    private static final int STRANGER_TICKS = 30 * Rules.TICKS_PER_SECOND;

    private static final class Peer {
        final Link link;
        boolean hasJoined;

        @Nullable
        Batch batch;

        Peer(Link link) {
            this.link = link;
        }
    }

    private final Cluster cluster;
    private final Codec codec;
    private final Map<Integer, Peer> peers = new TreeMap<>();
    private final IntSet gone = new IntOpenHashSet();

    Peers(Cluster cluster, Codec codec) {
        this.cluster = cluster;
        this.codec = codec;
    }

    boolean isGone(int node) {
        return gone.contains(node);
    }

    void join(int node) {
        if (!isGone(node)) {
            peer(node).hasJoined = true;
        }
    }

    void bury(int node) {
        gone.add(node);
        peers.remove(node);
    }

    List<Integer> silentStrangers() {
        return peers.entrySet().stream()
                .filter(each ->
                        !each.getValue().hasJoined && each.getValue().link.silentTicks() > STRANGER_TICKS)
                .map(Map.Entry::getKey)
                .toList();
    }

    void send(int node, Letter letter) {
        add(peer(node), letter);
    }

    void sendToAll(Letter letter) {
        peers.values().forEach(peer -> add(peer, letter));
    }

    /** Hands on the letters that the parcel completes, with their sender. */
    void receive(byte[] parcel, ObjIntConsumer<Letter> receiver) {
        int sender = Link.senderOf(parcel);
        if (!isGone(sender)) {
            peer(sender).link.receive(parcel, bytes -> {
                for (var batch = new Batch(bytes); bytes.isReadable(); ) {
                    receiver.accept(codec.read(batch), sender);
                }
            });
        }
    }

    void flush() {
        for (Peer peer : peers.values()) {
            if (peer.batch != null) {
                peer.link.send(peer.batch.bytes);
                peer.batch = null;
            }
            peer.link.flush();
        }
    }

    private void add(Peer peer, Letter letter) {
        if (peer.batch == null) {
            peer.batch = new Batch(Unpooled.buffer());
        }
        codec.write(peer.batch, letter);
    }

    private Peer peer(int node) {
        return peers.computeIfAbsent(
                node, absent -> new Peer(new Link(cluster.self(), parcel -> cluster.send(node, parcel))));
    }
}
