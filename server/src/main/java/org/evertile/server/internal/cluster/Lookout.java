package org.evertile.server.internal.cluster;

import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.apache.pekko.Done;
import org.apache.pekko.actor.AbstractActor;
import org.apache.pekko.actor.ActorRef;
import org.apache.pekko.actor.ExtendedActorSystem;
import org.apache.pekko.cluster.Cluster;
import org.apache.pekko.cluster.ClusterEvent;
import org.apache.pekko.cluster.Member;
import org.evertile.server.internal.relay.Cluster.Listener;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Follows Pekko's news of the members, and keeps the list of nodes. */
final class Lookout extends AbstractActor {
    /** A member's role is this and its number. */
    static final String ROLE = "node-";

    private static final Logger LOG = LoggerFactory.getLogger(Lookout.class);

    record Peer(String address, ActorRef inbox, boolean reachable) {}

    private final Cluster cluster = Cluster.get(getContext().getSystem());
    private final Register register;
    private final Listener listener;
    private final Map<Integer, Peer> peers;
    private final CompletableFuture<Done> deserted;
    private final Set<Integer> leavers = new HashSet<>();

    /**
     * @param peers by number, this node included
     * @param deserted completes when this node is leaving and no other stays. Pekko would go on to wait for a successor.
     */
    Lookout(Register register, Listener listener, Map<Integer, Peer> peers, CompletableFuture<Done> deserted) {
        this.register = register;
        this.listener = listener;
        this.peers = peers;
        this.deserted = deserted;
    }

    @Override
    public void preStart() {
        cluster.subscribe(
                getSelf(),
                ClusterEvent.initialStateAsEvents(),
                ClusterEvent.MemberEvent.class,
                ClusterEvent.ReachabilityEvent.class);
    }

    @Override
    public Receive createReceive() {
        return receiveBuilder()
                .match(ClusterEvent.MemberUp.class, event -> add(event.member()))
                .match(ClusterEvent.MemberLeft.class, event -> seeOff(event.member()))
                .match(ClusterEvent.MemberExited.class, event -> seeOff(event.member()))
                .match(ClusterEvent.MemberDowned.class, event -> remove(event.member(), "is shut out"))
                .match(ClusterEvent.MemberRemoved.class, event -> remove(event.member(), "has left"))
                .match(ClusterEvent.UnreachableMember.class, event -> mark(event.member(), false))
                .match(ClusterEvent.ReachableMember.class, event -> mark(event.member(), true))
                .build();
    }

    private void add(Member member) {
        int node = numberOf(member);
        if (peers.containsKey(node)) {
            return;
        }
        String address = Endpoint.of(member.address()).toString();
        ActorRef inbox = ((ExtendedActorSystem) getContext().getSystem())
                .provider()
                .resolveActorRef(member.address() + "/user/" + Inbox.NAME);
        peers.put(node, new Peer(address, inbox, true));
        if (node != register.self()) {
            LOG.info("Node {} is in the cluster, at {}.", node, address);
            listener.joined(node);
        }
    }

    private void seeOff(Member member) {
        // One that was leaving when this node came may still have regions.
        add(member);
        leavers.add(numberOf(member));
        checkForDesertion();
    }

    private void checkForDesertion() {
        boolean someoneStays = peers.entrySet().stream()
                .anyMatch(peer -> peer.getValue().reachable() && !leavers.contains(peer.getKey()));
        if (leavers.contains(register.self()) && !someoneStays) {
            deserted.complete(Done.getInstance());
        }
    }

    private void remove(Member member, String how) {
        int node = numberOf(member);
        if (node == register.self()) {
            register.giveUp();
            return;
        }
        // A node that is out is told that all the others are removed.
        if (cluster.isTerminated()) {
            return;
        }
        register.evict(node);
        if (peers.remove(node) != null) {
            LOG.info("Node {} {}.", node, how);
            listener.gone(node);
        }
        leavers.remove(node);
        checkForDesertion();
    }

    private void mark(Member member, boolean reachable) {
        int node = numberOf(member);
        Peer peer = peers.get(node);
        if (peer != null) {
            peers.put(node, new Peer(peer.address(), peer.inbox(), reachable));
            LOG.warn(reachable ? "Node {} answers again." : "Node {} does not answer.", node);
            checkForDesertion();
        }
    }

    static int numberOf(Member member) {
        return member.getRoles().stream()
                .filter(role -> role.startsWith(ROLE))
                .mapToInt(role -> Integer.parseInt(role.substring(ROLE.length())))
                .findAny()
                .orElseThrow();
    }
}
