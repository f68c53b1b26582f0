package org.evertile.server.internal.node;

import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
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
import org.evertile.server.internal.metrics.Metrics;
import org.evertile.server.internal.mod.Mod;
import org.evertile.server.internal.modfolder.ModFolder;
import org.evertile.server.internal.office.Office;
import org.evertile.server.internal.relay.Codec;
import org.evertile.server.internal.relay.Inbox;
import org.evertile.server.internal.relay.Relay;
import org.evertile.server.internal.render.MapTiles;
import org.evertile.server.internal.settings.AdminToken;
import org.evertile.server.internal.settings.Settings;
import org.evertile.server.internal.storage.Lands;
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
    private final Dispatcher dispatcher;
    private final CompletableFuture<Throwable> failure = new CompletableFuture<>();
    private final CountDownLatch emptyAndSaved = new CountDownLatch(1);
    private volatile boolean stopping;
    private boolean saved;

    /** If this throws, nothing is left running, and a world that the settings do not fit is unchanged. */
    public static Node start(Settings settings) {
        return start(settings, List.of(), null);
    }

    /** With an embedding program's own mods and, unless they are null, its own generators. */
    public static Node start(Settings settings, List<Mod> mods, @Nullable Lands lands) {
        var teardown = new Teardown();
        try {
            return new Node(settings, new Embedding(mods, lands), teardown);
        } catch (RuntimeException e) {
            teardown.run();
            throw e;
        }
    }

    private Node(Settings settings, Embedding own, Teardown teardown) {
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
                OpenWorld.in(store, settings.world(), tiles, own.extrasWith(mods.loaded())), OpenWorld::close);
        adminToken = AdminToken.resolve(settings);

        Relay.Membership ties = isClustered ? join(settings, mods) : null;
        membership = ties == null ? null : (Membership) ties.cluster();
        int node = membership == null ? GatewayId.LONE : membership.self();
        List<GatewayId> ids = IntStream.range(0, threads)
                .mapToObj(index -> new GatewayId(node, index))
                .toList();
        var pools = new Pools(teardown, this::fail);
        var workers = new Engine.Workers(
                teardown.add(new Crew(threads), Crew::close),
                pools.unbounded("loader", threads),
                pools.unbounded("writer", 1),
                pools.unbounded("office", Office.THREADS));
        metrics = teardown.add(new Metrics(), Metrics::close);
        dispatcher = new Dispatcher(gateways, metrics);
        engine = new Engine(settings, world, ids, workers, dispatcher, metrics, ties);
        world.catchUp(engine::redefine);
        engine.redefine(world.catalog(), own.modsWith(mods.loaded()));
        teardown.add(engine, Engine::close);
        Gauges.bind(metrics, engine);
        if (membership != null) {
            Gauges.bind(metrics, membership);
        }
        for (GatewayId id : ids) {
            var gateway = new Gateway(id, settings, adminToken, world.catalog(), engine.post(), metrics);
            gateways.add(new GatewayLoop(gateway, gameLoops.each().get(id.index()), this::fail));
        }

        // Added after the world and before its worker, so that it is closed between the two.
        map = teardown.add(
                MapTiles.open(settings.world().location(), world.generator(), world::catalog), MapTiles::close);
        routes = Routes.of(
                new Routes.Server(settings, world, engine, membership, map, metrics, () -> !stopping),
                new Routes.Workers(
                        pools.bounded("admin-worker", ADMIN_WORKERS, ADMIN_QUEUE),
                        pools.bounded("map", 1, MAP_QUEUE),
                        pools.bounded("lua", 1, LUA_QUEUE)));
        var api = new AdminApi(adminToken, routes);

        teardown.add(mods, ModFolder::close)
                .watch(world, (catalog, loaded) -> engine.redefine(catalog, own.modsWith(loaded)));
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

    /**
     * Completes if a bug has broken the game, or the cluster has shut the node out. What was acknowledged is safe; the node
     * should be closed.
     */
    public CompletableFuture<Throwable> failure() {
        return failure;
    }

    /**
     * Tells the players, saves, hands its regions to any other nodes, and frees the ports and the world. Returns whether
     * everything was saved.
     */
    public synchronized boolean stop() {
        if (!stopping) {
            gamePort.close();
            gateways.forEach(GatewayLoop::stop);
            engine.endModsWhenEmpty();
            stopping = true;
            saved = awaitSaving();
            if (membership != null) {
                saved &= !failure.isDone() && membership.leave();
            }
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
        if (tick == last || !dispatcher.begin(dueNanos)) {
            return;
        }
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
}
