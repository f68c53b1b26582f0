package org.evertile.server.internal.cluster;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.apache.pekko.Done;
import org.apache.pekko.actor.ActorRef;
import org.apache.pekko.actor.ActorSystem;
import org.apache.pekko.actor.CoordinatedShutdown;
import org.apache.pekko.actor.PoisonPill;
import org.apache.pekko.actor.Props;
import org.apache.pekko.cluster.sharding.ClusterSharding;
import org.apache.pekko.cluster.sharding.ClusterShardingSettings;
import org.apache.pekko.pattern.Patterns;
import org.evertile.server.internal.cluster.Lookout.Peer;
import org.evertile.server.internal.cluster.Message.Holdings;
import org.evertile.server.internal.mail.RegionPos;
import org.evertile.server.internal.relay.Cluster;
import org.evertile.server.internal.settings.BadInputException;
import org.evertile.server.internal.settings.Settings;
import org.evertile.world.internal.store.Store;
import org.evertile.world.internal.store.Stores;

/** One node's place in a cluster, from joining to leaving. */
public final class Membership implements Cluster, AutoCloseable {
    /**
     * What must be equal on all nodes.
     *
     * @param mods is asked again whenever a node knocks, for mods can be reloaded
     */
    public record Terms(String version, Supplier<String> mods) {}

    /** A node and its regions. One that does not answer has none listed. */
    public record Share(int node, String address, boolean reachable, List<RegionPos> regions) {}

    private static final int MIN_SECRET_LENGTH = 16;
    private static final Duration JOIN_PATIENCE = Duration.ofSeconds(60);
    private static final Duration SURVEY_PATIENCE = Duration.ofSeconds(2);
    private static final int RELEASE_SECONDS = 9;
    private static final int EXIT_SECONDS = 5;
    private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(20);
    private static final int CLOSE_SECONDS = 2;

    private final Register register;
    private final ActorSystem system;
    private final ActorRef inbox;
    private final ActorRef shards;
    private final Map<Integer, Peer> peers = new ConcurrentSkipListMap<>();
    private final Map<RegionPos, ActorRef> tenures = new ConcurrentHashMap<>();
    private final LongAdder sent = new LongAdder();
    private final LongAdder received = new LongAdder();
    private final CompletableFuture<Done> deserted = new CompletableFuture<>();
    private volatile boolean leaving;

    /**
     * Refuses settings that no node could run with. It touches nothing, so it can come before the world is opened.
     *
     * @throws BadInputException naming the key
     */
    public static void check(Settings.Cluster settings, String location) {
        if (!location.startsWith("jdbc:postgresql:")) {
            throw new BadInputException(
                    ("A cluster needs PostgreSQL, and %s is a folder. Move the world with \"evertile"
                                    + " copy\", or unset cluster.seeds.")
                            .formatted(Stores.describe(location)));
        }
        if (secretOf(settings).length() < MIN_SECRET_LENGTH) {
            throw new BadInputException(
                    ("A cluster needs cluster.secret: at least %d random characters, the same on every"
                                    + " node. \"openssl rand -hex 16\" makes one.")
                            .formatted(MIN_SECRET_LENGTH));
        }
        InetSocketAddress shown = new InetSocketAddress(hostOf(settings), 0);
        if (!shown.isUnresolved() && shown.getAddress().isAnyLocalAddress()) {
            throw new BadInputException(
                    "The other nodes cannot reach this one at %s. Give an address that they can in %s."
                            .formatted(hostOf(settings), "cluster.advertise"));
        }
    }

    /**
     * Returns when this node is a member. The listener may be called before that, and must not block.
     *
     * @param settings that have passed {@link #check}
     * @param shutOut runs once, on any thread, if the others go on without this node; it should then close
     * @throws BadInputException if the node does not fit the cluster, or cannot reach it
     */
    public static Membership join(
            Settings.Cluster settings, Store store, Terms terms, Listener listener, Runnable shutOut) {
        return join(settings, store, terms, listener, shutOut, JOIN_PATIENCE);
    }

    static Membership join(
            Settings.Cluster settings,
            Store store,
            Terms terms,
            Listener listener,
            Runnable shutOut,
            Duration patience) {
        var own = new Endpoint(hostOf(settings), Pekko.freePort(settings));
        var admission = new Admission(store.nodes(), settings, own, patience);
        admission.awaitCompany();
        var register = new Register(store.nodes(), own);
        Membership member = null;
        try {
            String world = register.world();
            var tls = new Tls(
                    new Credentials(secretOf(settings), world),
                    () -> Card.of(world, terms.version(), terms.mods().get()));
            admission.vet(register.self(), tls);
            member = new Membership(register, Pekko.start(settings.bind(), own, register, tls), listener);
            member.enter(admission, tls, shutOut);
            return member;
        } catch (RuntimeException e) {
            if (member != null) {
                member.close();
            }
            register.close();
            throw e;
        }
    }

    private Membership(Register register, ActorSystem system, Listener listener) {
        this.register = register;
        this.system = system;
        inbox = system.actorOf(
                Props.create(Inbox.class, () -> new Inbox(self(), listener, tenures.keySet(), received)), Inbox.NAME);
        system.actorOf(Props.create(Lookout.class, () -> new Lookout(register, listener, peers, deserted)), "lookout");
        ClusterSharding sharding = ClusterSharding.get(system);
        ClusterShardingSettings settings = ClusterShardingSettings.create(system);
        shards = sharding.start(
                "region",
                Props.create(Tenure.class, () -> new Tenure(register, listener, tenures)),
                settings,
                new Shards(),
                sharding.defaultShardAllocationStrategy(settings),
                new Tenure.Recall());
    }

    @Override
    public int self() {
        return register.self();
    }

    @Override
    public void locate(RegionPos region) {
        shards.tell(new Message.Locate(region), inbox);
    }

    @Override
    public void release(RegionPos region, long epoch) {
        ActorRef tenure = tenures.get(region);
        if (tenure != null) {
            tenure.tell(new Tenure.Release(epoch), ActorRef.noSender());
        }
    }

    @Override
    public void send(int node, byte[] parcel) {
        Peer peer = peers.get(node);
        if (peer != null && peer.reachable()) {
            sent.add(parcel.length);
            peer.inbox().tell(new Message.Parcel(node, parcel), ActorRef.noSender());
        }
    }

    /** The tick that the database's clock is in. It never goes back, and asking does not touch the database. */
    public long tick() {
        return register.tick();
    }

    /** The members, this one included. */
    public int nodes() {
        return peers.size();
    }

    /** How many this node has. */
    public int regions() {
        return tenures.size();
    }

    public long bytesSent() {
        return sent.sum();
    }

    public long bytesReceived() {
        return received.sum();
    }

    /** Asks every node for its regions, and waits up to two seconds for them. */
    public List<Share> survey() {
        List<CompletableFuture<Share>> asked = peers.entrySet().stream()
                .map(peer -> ask(peer.getKey(), peer.getValue()))
                .toList();
        return asked.stream().map(CompletableFuture::join).toList();
    }

    /** Has the regions recalled. Returns, once the node has left, whether all were released in time. */
    public boolean leave() {
        leaving = true;
        await(register.endClaims(), CLOSE_SECONDS);
        CompletionStage<Done> left =
                CoordinatedShutdown.get(system).run(CoordinatedShutdown.clusterLeavingReason(), Optional.empty());
        boolean isReleased = awaitReleases();
        // Sharding would wait on to deliver this node's own questions, for which there may be no node left.
        shards.tell(PoisonPill.getInstance(), ActorRef.noSender());
        await(left.applyToEither(deserted, done -> done).applyToEither(register.last(), done -> done), EXIT_SECONDS);
        return isReleased;
    }

    /** Without a {@link #leave} before it, the others take this for a crash. Close the store afterwards. */
    @Override
    public void close() {
        leaving = true;
        system.terminate();
        await(system.getWhenTerminated(), CLOSE_SECONDS);
        register.close();
    }

    private void enter(Admission admission, Tls tls, Runnable shutOut) {
        admission.enter(self(), tls, org.apache.pekko.cluster.Cluster.get(system), () -> peers.containsKey(self()));
        // Pekko also ends by itself, on an error that it cannot outlive.
        system.registerOnTermination(register::giveUp);
        var unused = register.out().thenRun(() -> {
            if (!leaving) {
                shutOut.run();
            }
        });
    }

    private CompletableFuture<Share> ask(int node, Peer peer) {
        var silent = new Share(node, peer.address(), false, List.of());
        if (!peer.reachable()) {
            return CompletableFuture.completedFuture(silent);
        }
        return Patterns.ask(peer.inbox(), new Message.Survey(), SURVEY_PATIENCE)
                .thenApply(answer -> new Share(node, peer.address(), true, ((Holdings) answer).regions()))
                .exceptionally(timeout -> silent)
                .toCompletableFuture();
    }

    private boolean awaitReleases() {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(RELEASE_SECONDS);
        while (!tenures.isEmpty() && System.nanoTime() - deadline < 0) {
            LockSupport.parkNanos(POLL_NANOS);
        }
        return tenures.isEmpty();
    }

    private static void await(CompletionStage<?> work, int seconds) {
        var done = new CompletableFuture<Boolean>();
        var unused = work.handle((result, failure) -> done.complete(true));
        done.completeOnTimeout(false, seconds, TimeUnit.SECONDS).join();
    }

    private static String hostOf(Settings.Cluster settings) {
        return Objects.requireNonNullElse(settings.advertise(), settings.bind());
    }

    private static String secretOf(Settings.Cluster settings) {
        return Objects.requireNonNullElse(settings.secret(), "");
    }
}
