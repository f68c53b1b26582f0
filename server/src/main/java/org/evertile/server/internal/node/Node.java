package org.evertile.server.internal.node;

import io.netty.util.concurrent.DefaultThreadFactory;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.evertile.server.internal.admin.AdminApi;
import org.evertile.server.internal.admin.Route;
import org.evertile.server.internal.admin.Routes;
import org.evertile.server.internal.catalog.TileSet;
import org.evertile.server.internal.cluster.Membership;
import org.evertile.server.internal.engine.Crew;
import org.evertile.server.internal.engine.Engine;
import org.evertile.server.internal.engine.Status;
import org.evertile.server.internal.engine.Ticker;
import org.evertile.server.internal.gateway.Gateway;
import org.evertile.server.internal.mail.GatewayId;
import org.evertile.server.internal.mail.ToGateway;
import org.evertile.server.internal.metrics.Metrics;
import org.evertile.server.internal.modfolder.ModFolder;
import org.evertile.server.internal.office.Office;
import org.evertile.server.internal.relay.Codec;
import org.evertile.server.internal.relay.Inbox;
import org.evertile.server.internal.relay.Relay;
import org.evertile.server.internal.render.MapTiles;
import org.evertile.server.internal.settings.AdminToken;
import org.evertile.server.internal.settings.Settings;
import org.evertile.server.internal.storage.OpenWorld;
import org.evertile.server.internal.transport.Entrance;
import org.evertile.server.internal.transport.GatewayLoop;
import org.evertile.server.internal.transport.Lobby;
import org.evertile.server.internal.transport.Loops;
import org.evertile.server.internal.transport.Pages;
import org.evertile.server.internal.transport.Port;
import org.evertile.world.internal.store.Store;
import org.evertile.world.internal.store.Stores;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A running server. */
public final class Node implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Node.class);

    /** Docker kills a container ten seconds after asking it to stop. */
    private static final int SAVE_SECONDS = 6;

    /** Gateways that are this far behind stop the clock, so that their mail cannot pile up. */
    private static final int MAX_UNWRITTEN_TICKS = 100;

    private static final int ADMIN_WORKERS = 4;
    private static final int ADMIN_QUEUE = 256;
    private static final int MAP_QUEUE = 32;
    private static final int LUA_QUEUE = 16;

    private final Teardown teardown;
    private final Port gamePort;
    private final Port adminPort;
    private final OpenWorld world;
    private final AdminToken adminToken;
    private final @Nullable Membership membership;
    private final Engine engine;
    private final Metrics metrics;
    private final MapTiles map;
    private final List<Route> routes;
    private final List<GatewayLoop> gateways = new ArrayList<>();
    private final AtomicInteger unwrittenTicks = new AtomicInteger();
    private final CompletableFuture<Throwable> failure = new CompletableFuture<>();
    private final CountDownLatch emptyAndSaved = new CountDownLatch(1);
    private volatile boolean stopping;
    private boolean saved;

    /** What each gateway calls when it has written the present tick out. Only the tick's thread touches it. */
    private Runnable whenWritten = () -> {};

    /** If this throws, nothing is left running, and a world that the settings do not fit is unchanged. */
    public static Node start(Settings settings) {
        var teardown = new Teardown();
        try {
            return new Node(settings, teardown);
        } catch (RuntimeException e) {
            teardown.run();
            throw e;
        }
    }

    private Node(Settings settings, Teardown teardown) {
        this.teardown = teardown;
        int threads = settings.server().threads() > 0
                ? settings.server().threads()
                : Runtime.getRuntime().availableProcessors();
        boolean isClustered = settings.cluster().isWanted();
        if (isClustered) {
            Membership.check(settings.cluster(), settings.world().location());
        }
        TileSet tiles = TileSet.load(settings.world().tiles());
        ModFolder mods = ModFolder.read(settings.mods().folder());
        Entrance entrance = teardown.add(new Entrance(settings), Entrance::close);

        Loops gameLoops = teardown.add(new Loops("gateway", threads), Loops::close);
        Loops adminLoops = teardown.add(new Loops("admin", 1), Loops::close);
        Settings.Server game = settings.server();
        Settings.Admin admin = settings.admin();
        gamePort = new Port(gameLoops, new Port.Wish(game.bind(), game.port(), "--bind", "--port"));
        adminPort = new Port(adminLoops, new Port.Wish(admin.bind(), admin.port(), "admin.bind", "--admin-port"));

        String location = settings.world().location();
        Store store = isClustered ? Stores.openShared(location) : Stores.open(location);
        world = teardown.add(
                OpenWorld.in(store, settings.world(), tiles, mods.loaded().extras()), OpenWorld::close);
        adminToken = AdminToken.resolve(settings);

        Relay.Membership ties = isClustered ? join(settings, mods) : null;
        membership = ties == null ? null : (Membership) ties.cluster();
        int node = membership == null ? GatewayId.LONE : membership.self();
        List<GatewayId> ids = IntStream.range(0, threads)
                .mapToObj(index -> new GatewayId(node, index))
                .toList();
        var workers = new Engine.Workers(
                teardown.add(new Crew(threads), Crew::close),
                pool("loader", threads, new LinkedBlockingQueue<>()),
                pool("writer", 1, new LinkedBlockingQueue<>()),
                pool("office", Office.THREADS, new LinkedBlockingQueue<>()));
        metrics = teardown.add(new Metrics(), Metrics::close);
        engine = new Engine(settings, world, ids, workers, this::deliver, metrics, ties);
        world.catchUp(engine::redefine);
        Gauges.bind(metrics, engine);
        for (GatewayId id : ids) {
            var gateway = new Gateway(id, settings, adminToken, world.catalog(), engine.post(), metrics);
            gateways.add(new GatewayLoop(gateway, gameLoops.each().get(id.index()), this::fail));
        }

        // Added after the world and before its worker, so that it is closed between the two.
        map = teardown.add(
                MapTiles.open(settings.world().location(), world.generator(), world::catalog), MapTiles::close);
        routes = Routes.of(
                new Routes.Server(settings, world, engine, map, metrics, () -> !stopping),
                new Routes.Workers(
                        pool("admin-worker", ADMIN_WORKERS, new ArrayBlockingQueue<>(ADMIN_QUEUE)),
                        pool("map", 1, new ArrayBlockingQueue<>(MAP_QUEUE)),
                        pool("lua", 1, new ArrayBlockingQueue<>(LUA_QUEUE))));
        var api = new AdminApi(adminToken, routes);

        teardown.add(mods, ModFolder::close).watch(world, (catalog, loaded) -> engine.redefine(catalog));
        teardown.add(new Ticker(this::tick, this::fail), Ticker::close).start();
        gamePort.open(entrance.to(gateways, new Pages(world::catalog)));
        adminPort.open(Lobby.capping(api::serve));
    }

    public InetSocketAddress gameAddress() {
        return gamePort.address();
    }

    public InetSocketAddress adminAddress() {
        return adminPort.address();
    }

    public AdminToken adminToken() {
        return adminToken;
    }

    public long seed() {
        return world.seed();
    }

    MapTiles map() {
        return map;
    }

    List<Route> routes() {
        return routes;
    }

    /** Completes if a bug has broken the game, or the cluster has shut the node out. What was acknowledged is safe; the node should be closed. */
    public CompletableFuture<Throwable> failure() {
        return failure;
    }

    /** Tells the players, saves, hands its regions to the other nodes if there are any, and frees the ports and the world. Returns whether everything was saved. */
    public synchronized boolean stop() {
        if (!stopping) {
            gamePort.close();
            gateways.forEach(GatewayLoop::stop);
            stopping = true;
            saved = awaitSaving() && (membership == null || (!failure.isDone() && membership.leave()));
            if (!saved) {
                LOG.error("Not everything could be saved. Every edit that was acknowledged is on disk.");
            }
            teardown.run();
        }
        return saved;
    }

    @Override
    public void close() {
        stop();
    }

    private Relay.Membership join(Settings settings, ModFolder mods) {
        var codec = new Codec();
        var inbox = new Inbox();
        var terms =
                new Membership.Terms(codec.fingerprint(), () -> mods.loaded().digest());
        Membership joined = Membership.join(settings.cluster(), world.store(), terms, inbox, this::giveWay);
        return new Relay.Membership(teardown.add(joined, Membership::close), inbox, codec);
    }

    private void tick(long dueNanos) {
        long last = engine.status().tick();
        long tick =
                membership == null ? last + 1 : ClusterTime.next(last, membership.tick(), System.nanoTime() - dueNanos);
        if (tick == last || unwrittenTicks.get() >= MAX_UNWRITTEN_TICKS) {
            return;
        }
        unwrittenTicks.incrementAndGet();
        var writing = new AtomicInteger(gateways.size());
        whenWritten = () -> {
            if (writing.decrementAndGet() == 0) {
                unwrittenTicks.decrementAndGet();
                metrics.tickTook(System.nanoTime() - dueNanos);
            }
        };
        engine.tick(tick, System.currentTimeMillis());
        if (engine.isSuperseded()) {
            giveWay();
        }
        Status status = engine.status();
        // In a cluster the others' players go on building here, and each region saves as it is handed over.
        if (stopping && status.players() == 0 && (membership != null || status.saved())) {
            emptyAndSaved.countDown();
        }
    }

    private void deliver(GatewayId gateway, long tick, List<ToGateway> mail) {
        gateways.get(gateway.index()).deliver(tick, mail, whenWritten);
    }

    private boolean awaitSaving() {
        try {
            return emptyAndSaved.await(failure.isDone() ? 1 : SAVE_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    private void giveWay() {
        var cause = new IllegalStateException(
                "The cluster has gone on without this node, which must stop. Start it again to rejoin.");
        if (failure.complete(cause)) {
            LOG.error(cause.getMessage());
        }
    }

    private void fail(Throwable cause) {
        if (failure.complete(cause)) {
            LOG.error("The server has hit a bug and must stop.", cause);
        }
    }

    private Executor pool(String name, int threads, BlockingQueue<Runnable> queue) {
        ThreadFactory named = new DefaultThreadFactory(name, true);
        var pool = new ThreadPoolExecutor(threads, threads, 0, TimeUnit.SECONDS, queue, work -> {
            Thread thread = named.newThread(work);
            thread.setUncaughtExceptionHandler((ignored, cause) -> fail(cause));
            return thread;
        });
        return teardown.add(pool, Node::shutDown);
    }

    // The store closes next, and work that is under way should not find it gone.
    private static void shutDown(ExecutorService pool) {
        pool.shutdownNow();
        try {
            pool.awaitTermination(1, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
