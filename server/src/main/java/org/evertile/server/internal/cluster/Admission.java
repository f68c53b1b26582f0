package org.evertile.server.internal.cluster;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.Socket;
import java.net.SocketException;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.pekko.cluster.Cluster;
import org.evertile.server.internal.settings.BadInputException;
import org.evertile.server.internal.settings.Settings;
import org.evertile.world.internal.store.Nodes;
import org.evertile.world.internal.store.Nodes.Member;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * How a node gets in. The database says which nodes run the world, so a seed that restarts joins them even if it knows
 * no other seed. Only when none is left does a seed found a cluster, and of several the first to have enrolled.
 */
final class Admission {
    private static final Logger LOG = LoggerFactory.getLogger(Admission.class);
    private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(20);
    private static final int POLLS_PER_ROUND = 25;

    /** A node beats each second. */
    private static final int DEAD_MILLIS = 8000;

    private final Nodes nodes;
    private final Endpoint own;
    private final List<Endpoint> seeds;
    private final boolean isSeed;
    private final long deadlineNanos;

    Admission(Nodes nodes, Settings.Cluster settings, Endpoint own, Duration patience) {
        this.nodes = nodes;
        this.own = own;
        seeds = settings.seeds().stream().map(Endpoint::parse).toList();
        var listening = new InetSocketAddress(settings.bind(), own.port());
        isSeed = seeds.stream().anyMatch(seed -> isOwn(seed, own, listening));
        deadlineNanos = System.nanoTime() + patience.toNanos();
    }

    /** A node that is no seed waits outside the register, where it would keep a seed from founding the cluster. */
    void awaitCompany() {
        for (int round = 0; !isSeed && running(0).isEmpty() && seeds.stream().noneMatch(Admission::listens); round++) {
            if (round == 0) {
                LOG.info("Waiting for a seed to start: {}.", list(seeds));
            }
            if (!pause(() -> false)) {
                throw noSeed();
            }
        }
    }

    /** Comes before the node listens, so that one which does not fit disturbs nobody. */
    void vet(int self, Tls tls) {
        List<Endpoint> running = running(self);
        Stream.concat(running.stream(), seeds.stream()).distinct().forEach(there -> answers(there, tls));
        if (!isSeed && running.isEmpty()) {
            throw noSeed();
        }
    }

    /** Returns when the node is a member. */
    void enter(int self, Tls tls, Cluster cluster, BooleanSupplier isUp) {
        List<Endpoint> asked = List.of();
        do {
            List<Endpoint> contacts = contacts(self, tls);
            if (!contacts.isEmpty() && !contacts.equals(asked)) {
                asked = contacts;
                if (contacts.get(0).equals(own)) {
                    evictElders(self);
                }
                cluster.joinSeedNodes(contacts.stream().map(Endpoint::address).toList());
            }
            downTheEvicted(cluster);
        } while (pause(isUp) && !isUp.getAsBoolean());
        if (!isUp.getAsBoolean()) {
            throw new BadInputException(
                    ("This world is run by the nodes at %s, which have not let this one in. See that"
                                    + " they can reach it at %s, and it them: cluster.bind, cluster.advertise, the firewall.")
                            .formatted(list(running(self)), own));
        }
        evictStrays(self, cluster);
    }

    /** Pekko founds a cluster if the node itself comes first, and none of the rest is in one. */
    private List<Endpoint> contacts(int self, Tls tls) {
        var contacts = new LinkedHashSet<Endpoint>();
        var later = new HashSet<Endpoint>();
        boolean hasElder = false;
        var newestFirst = new ArrayList<>(nodes.members());
        Collections.reverse(newestFirst);
        for (Member other : newestFirst) {
            Endpoint there = Endpoint.parse(other.description());
            boolean isElder = other.node() < self;
            // Whoever answers at an address is the last to have enrolled with it.
            boolean isLast = later.add(there) && !there.equals(own);
            // Only elders are asked for their cards: of two that start together and do not fit, the younger goes.
            boolean answers = isLast && (isElder ? answers(there, tls) : isAlive(other));
            if (answers) {
                contacts.add(there);
            }
            hasElder |= isElder && (answers || isAlive(other));
        }
        return hasElder
                ? List.copyOf(contacts)
                : Stream.concat(Stream.of(own), contacts.stream()).toList();
    }

    /** What is left of an earlier cluster may only be asleep, and must find itself shut out when it wakes. */
    private void evictElders(int self) {
        for (Member other : nodes.members()) {
            if (other.node() < self && !nodes.evict(self, other.node())) {
                throw new BadInputException("This node stalled while it joined, and was given up. Start it again.");
            }
        }
    }

    /** If the last member goes while this node is half in, no resolver is left to say so. */
    private void downTheEvicted(Cluster cluster) {
        List<Integer> enrolled = nodes.members().stream().map(Member::node).toList();
        cluster.state().getUnreachable().stream()
                .filter(member -> !enrolled.contains(Lookout.numberOf(member)))
                .forEach(member -> cluster.down(member.address()));
    }

    /** Those that died before they were members have nobody else to clear up after them. */
    private void evictStrays(int self, Cluster cluster) {
        var members = new HashSet<Integer>();
        cluster.state().getMembers().forEach(member -> members.add(Lookout.numberOf(member)));
        for (Member other : nodes.members()) {
            if (other.node() < self && !members.contains(other.node()) && !isAlive(other)) {
                nodes.evict(self, other.node());
            }
        }
    }

    private List<Endpoint> running(int except) {
        return nodes.members().stream()
                .filter(member -> member.node() != except && isAlive(member))
                .map(member -> Endpoint.parse(member.description()))
                .toList();
    }

    private BadInputException noSeed() {
        return new BadInputException("No seed answers at %s. Start one, or add this node (%s) to cluster.seeds."
                .formatted(list(seeds), own));
    }

    private static boolean isAlive(Member member) {
        return member.silentMillis() < DEAD_MILLIS;
    }

    private static boolean listens(Endpoint there) {
        try (var socket = new Socket()) {
            socket.connect(there.resolve(), Tls.KNOCK_MILLIS);
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    private static boolean answers(Endpoint there, Tls tls) {
        X509Certificate shown = tls.knock(there);
        if (shown == null) {
            return false;
        }
        String misfit = tls.misfit(shown);
        if (misfit != null) {
            throw new BadInputException("Cannot join the cluster: the node at %s %s".formatted(there, misfit));
        }
        return true;
    }

    private static boolean isOwn(Endpoint seed, Endpoint own, InetSocketAddress listening) {
        InetSocketAddress there = seed.resolve();
        return seed.equals(own)
                || there.equals(own.resolve())
                || there.equals(listening)
                || (seed.port() == own.port()
                        && listening.getAddress().isAnyLocalAddress()
                        && !there.isUnresolved()
                        && isOfThisMachine(there.getAddress()));
    }

    private static boolean isOfThisMachine(InetAddress address) {
        try {
            return NetworkInterface.getByInetAddress(address) != null;
        } catch (SocketException e) {
            return false;
        }
    }

    /** Waits half a second, or for the condition. Returns whether there is time left. */
    private boolean pause(BooleanSupplier condition) {
        for (int poll = 0; poll < POLLS_PER_ROUND && !condition.getAsBoolean(); poll++) {
            LockSupport.parkNanos(POLL_NANOS);
        }
        return System.nanoTime() - deadlineNanos < 0 && !Thread.currentThread().isInterrupted();
    }

    private static String list(List<Endpoint> endpoints) {
        return endpoints.stream().map(Endpoint::toString).distinct().collect(Collectors.joining(", "));
    }
}
