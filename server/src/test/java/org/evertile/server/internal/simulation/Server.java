package org.evertile.server.internal.simulation;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.evertile.server.internal.catalog.TileSet;
import org.evertile.server.internal.engine.Crew;
import org.evertile.server.internal.engine.Engine;
import org.evertile.server.internal.gateway.Gateway;
import org.evertile.server.internal.mail.GatewayId;
import org.evertile.server.internal.mail.Post;
import org.evertile.server.internal.mail.ToGateway;
import org.evertile.server.internal.metrics.Meters;
import org.evertile.server.internal.relay.Codec;
import org.evertile.server.internal.relay.Relay;
import org.evertile.server.internal.rules.Names;
import org.evertile.server.internal.rules.Rules;
import org.evertile.server.internal.settings.AdminToken;
import org.evertile.server.internal.settings.Settings;
import org.evertile.server.internal.storage.OpenWorld;
import org.evertile.world.coordinates.Area;
import org.evertile.world.internal.store.Account;
import org.evertile.world.internal.store.Role;

/** One life of the server, from start to crash or stop: all but its sockets and threads, with a lane for each of those. */
final class Server implements Engine.Outlets {
    static final String ADMIN_TOKEN = "a token for the simulation";
    private static final long MILLIS_PER_TICK = 1000 / Rules.TICKS_PER_SECOND;
    private static final int MAX_MILLIS_AHEAD = 2000;
    private static final long FIRST_MILLIS =
            Instant.parse("2030-01-01T00:00:00Z").toEpochMilli();

    /** What all runs have in common, and is slow to read. */
    record Setup(Settings settings, TileSet tiles, Codec codec) {
        static Setup load() {
            Map<String, String> flags = Map.ofEntries(
                    Map.entry("world.generator", "flat"),
                    Map.entry("world.seed", "1"),
                    Map.entry("claims.spawn_radius", "0"),
                    Map.entry("view.chunk_radius", "1"),
                    Map.entry("view.entity_radius", "16"));
            return new Setup(Settings.load(null, Map.of(), flags), TileSet.load(null), new Codec());
        }
    }

    final int number;
    final Lanes lanes;
    final Ownership ownership;
    final Disk disk;
    final OpenWorld world;
    final Engine engine;
    final List<Gateway> gateways = new ArrayList<>();

    private final Fate fate;
    private final int ticksAhead;
    private final int millisAhead;
    private final List<Executor> gatewayLoops = new ArrayList<>();
    private final Set<Gateway> unflushed = new LinkedHashSet<>();
    private final Map<Object, Post> posts = new HashMap<>();
    private final List<CompletableFuture<Void>> underWay = new ArrayList<>();
    private boolean isStopping;

    /** {@code membership} is null for a lone server. */
    Server(Setup setup, Disk disk, Fate fate, Relay.Membership membership) {
        number = membership == null ? GatewayId.LONE : membership.cluster().self();
        ticksAhead = membership == null ? 0 : fate.between(0, 1);
        millisAhead = membership == null ? 0 : fate.between(0, MAX_MILLIS_AHEAD);
        this.fate = fate;
        lanes = new Lanes(fate);
        ownership = new Ownership(fate);
        this.disk = disk;
        disk.isReliable = true;
        world = OpenWorld.in(
                membership == null ? disk.unreliable() : disk.shared(),
                setup.settings().world(),
                setup.tiles());
        List<GatewayId> ids = IntStream.range(0, fate.between(2, 3))
                .mapToObj(index -> new GatewayId(number, index))
                .toList();
        var workers = new Engine.Workers(new Crew(1), lanes.inAnyOrder(), lanes.inOrder(), lanes.inAnyOrder());
        engine = new Engine(setup.settings(), world, ids, workers, this, Meters.NONE, membership);
        disk.isReliable = false;
        for (GatewayId id : ids) {
            Post post = wayFrom(id, engine.post());
            gateways.add(
                    new Gateway(id, setup.settings(), AdminToken.of(ADMIN_TOKEN), world.catalog(), post, Meters.NONE));
            gatewayLoops.add(lanes.inOrder());
        }
    }

    void tick() {
        lanes.runDue();
        ownership.beforeTick();
        engine.tick(fate.now + ticksAhead, millis());
        unflushed.forEach(Gateway::flush);
        unflushed.clear();
        underWay.stream().filter(CompletableFuture::isDone).forEach(CompletableFuture::join);
    }

    /** As an administrator would. {@code whenDone} runs when every region has said that its part is on disk. */
    void fill(Area area, int layer, int tile, Runnable whenDone) {
        String name = world.catalog().schema().palette().name(tile);
        underWay.add(engine.desk().fill(area, layer, name, millis()).thenRun(whenDone));
    }

    /** As the command {@code account} would, from beside the server. */
    void setRole(String name, Role role) {
        Account account = disk.real.accounts().named(Names.key(name));
        disk.real.accounts().update(account.id(), stored -> stored.withRole(role));
    }

    void stop() {
        isStopping = true;
        gateways.forEach(Gateway::stop);
    }

    boolean isStopping() {
        return isStopping;
    }

    /** Whether no mail is late, no fill is unanswered, and all is on disk. */
    boolean isAtRest() {
        return lanes.areEmpty()
                && underWay.stream().allMatch(CompletableFuture::isDone)
                && engine.status().saved();
    }

    @Override
    public Post wayFrom(Object sender, Post destination) {
        // The relay counts on getting a region's mail in the tick that it is sent. The network makes it late
        // afterwards.
        boolean isPrompt = number != GatewayId.LONE && !(sender instanceof GatewayId);
        Supplier<Executor> ways = isPrompt ? () -> Runnable::run : lanes::inOrder;
        return posts.computeIfAbsent(sender, key -> new SlowPost(sender, destination, fate, ways, ownership));
    }

    @Override
    public void deliver(GatewayId id, long tick, List<ToGateway> mail) {
        Gateway gateway = gateways.get(id.index());
        gatewayLoops.get(id.index()).execute(() -> {
            gateway.take(tick, mail);
            unflushed.add(gateway);
        });
    }

    @Override
    public String toString() {
        return "node " + number;
    }

    private long millis() {
        return FIRST_MILLIS + fate.now * MILLIS_PER_TICK + millisAhead;
    }
}
