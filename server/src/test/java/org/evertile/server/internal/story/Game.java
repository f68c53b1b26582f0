package org.evertile.server.internal.story;

import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.netty.util.NetUtil;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.evertile.protocol.message.ClientMessage;
import org.evertile.protocol.message.Operator;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.server.internal.account.Stewardship;
import org.evertile.server.internal.catalog.TileSet;
import org.evertile.server.internal.engine.Crew;
import org.evertile.server.internal.engine.Engine;
import org.evertile.server.internal.gateway.Gateway;
import org.evertile.server.internal.mail.GatewayId;
import org.evertile.server.internal.mail.Post;
import org.evertile.server.internal.mail.ToGateway;
import org.evertile.server.internal.metrics.Meters;
import org.evertile.server.internal.mod.Mods;
import org.evertile.server.internal.modfolder.LoadedMods;
import org.evertile.server.internal.modfolder.ModFolder;
import org.evertile.server.internal.region.Census;
import org.evertile.server.internal.rules.Rules;
import org.evertile.server.internal.settings.AdminToken;
import org.evertile.server.internal.settings.Settings;
import org.evertile.server.internal.storage.OpenWorld;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.TilePos;
import org.evertile.world.internal.store.Nodes;
import org.evertile.world.internal.store.Role;
import org.jspecify.annotations.Nullable;

/** The whole server but for its sockets and threads: two gateways, the engine and a real store, stepped by the test. */
final class Game implements AutoCloseable, Engine.Outlets {
    static final String ADMIN_TOKEN = "a token for the tests";
    private static final int PATIENCE_TICKS = 2000;

    final Disk disk = new Disk();
    final Chores loaders = new Chores();
    final Chores writer = new Chores();
    final Chores office = new Chores();
    /** Each tick adds its length. */
    long nowMillis = 1_800_000_000_000L;
    /** More than one, for gateways that have fallen behind. */
    int ticksPerFlush = 1;

    /** To all clients together. */
    long writes;

    /** What the regions' mail goes through. */
    UnaryOperator<Post> way = UnaryOperator.identity();

    Runnable eachTick = () -> {};

    final OpenWorld world;
    final Engine engine;
    final @Nullable ClusterOfOne cluster;

    private final List<Gateway> gateways = new ArrayList<>();
    private final @Nullable Path modFolder;
    private int connections;

    /** A flat world, unless the settings, given as keys and values in turn, say otherwise. */
    Game(Path folder, String... keysAndValues) {
        this(folder, nodes -> null, keysAndValues);
    }

    Game(Path folder, Function<Nodes, @Nullable ClusterOfOne> joining, String... keysAndValues) {
        var flags = new HashMap<>(Map.of("world.generator", "flat", "world.seed", "1", "claims.spawn_radius", "0"));
        for (int i = 0; i < keysAndValues.length; i += 2) {
            flags.put(keysAndValues[i], keysAndValues[i + 1]);
        }
        Settings settings = Settings.load(null, Map.of(), flags);
        modFolder = settings.mods().folder();
        LoadedMods mods = ModFolder.read(modFolder).loaded();
        world = OpenWorld.in(
                disk.open(folder),
                settings.world(),
                TileSet.load(settings.world().tiles()),
                mods.extras());
        cluster = joining.apply(world.store().nodes());
        int node = cluster == null ? GatewayId.LONE : cluster.self();
        List<GatewayId> ids = List.of(new GatewayId(node, 0), new GatewayId(node, 1));
        engine = new Engine(
                settings,
                world,
                ids,
                new Engine.Workers(new Crew(1), loaders, writer, office),
                this,
                Meters.NONE,
                cluster == null ? null : cluster.membership());
        engine.startWith(Mods.of(mods.scripts()));
        for (GatewayId id : ids) {
            gateways.add(
                    new Gateway(id, settings, AdminToken.of(ADMIN_TOKEN), world.catalog(), engine.post(), Meters.NONE));
        }
    }

    /** Reads {@code mods.folder} again, as saving a file in it would. */
    void reloadMods() {
        LoadedMods mods = ModFolder.read(modFolder).loaded();
        world.redefine(mods.extras().additions(), catalog -> engine.redefine(catalog, Mods.of(mods.scripts())));
        tick();
    }

    /** Each connection goes to the other gateway than the one before. */
    Visitor connect() {
        return new Visitor(this, gateways.get(connections++ % gateways.size()));
    }

    Visitor join(String name, int x, int y) {
        return join(new ClientMessage.Join(name, "", List.of(), placedAt(x, y)));
    }

    /** An ordinary guest, at the spawn. */
    Visitor guest(String name) {
        return join(new ClientMessage.Join(name, "", List.of(), null));
    }

    /** An ordinary guest, who stands at a place. */
    Visitor guest(String name, int x, int y) {
        return rejoin(join(name, x, y));
    }

    Visitor withRole(Role role, String name, int x, int y) {
        Visitor visitor = guest(name, x, y);
        console().setRole(name, role);
        until(() -> visitor.standing().role().equals(role.word()));
        return visitor;
    }

    /** As the {@code account} command would. */
    Stewardship console() {
        return new Stewardship(world.store().accounts(), Stewardship.Steward.CONSOLE, nowMillis);
    }

    /** Returns once the client is welcomed or turned away. */
    Visitor knock(String address, ClientMessage.Join join) {
        Visitor visitor = connect();
        visitor.address = NetUtil.createInetAddressFromIpAddressString(address);
        visitor.ask(join);
        until(() -> visitor.closed || !visitor.all(ServerMessage.Standing.class).isEmpty());
        return visitor;
    }

    void skip(Duration time) {
        nowMillis += time.toMillis();
        tick(2 * Rules.TICKS_PER_SECOND);
    }

    Visitor rejoin(Visitor earlier) {
        return join(earlier.again());
    }

    Visitor join(ClientMessage.Join join) {
        Visitor visitor = connect().ask(join);
        until(visitor.replica::isViewComplete);
        return visitor;
    }

    static Operator placedAt(int x, int y) {
        return new Operator(ADMIN_TOKEN, false, new TilePos(x, y));
    }

    /** As an administrator would, and waits until it is on disk. */
    void fill(Area area, String layer, String tile) {
        await(engine.desk().fill(area, layer(layer), tile, nowMillis));
    }

    <T> T await(CompletableFuture<T> answer) {
        until(answer::isDone);
        return answer.join();
    }

    int layer(String name) {
        return world.catalog().schema().layer(name);
    }

    void tick() {
        eachTick.run();
        nowMillis += 50;
        engine.tick(nowMillis);
        office.run();
        loaders.run();
        writer.run();
    }

    void tick(int ticks) {
        for (int i = 0; i < ticks; i++) {
            tick();
        }
    }

    /** Long enough for any message to run its course. */
    void settle() {
        tick(16);
    }

    void until(BooleanSupplier condition) {
        for (int i = 0; i < PATIENCE_TICKS && !condition.getAsBoolean(); i++) {
            tick();
        }
        assertTrue(condition.getAsBoolean(), () -> "still waiting, at " + engine.status());
    }

    void untilIdle() {
        until(() -> engine.status().players() == 0 && engine.status().census().equals(Census.NOTHING));
    }

    /** Stops as for SIGTERM. */
    void stop() {
        gateways.forEach(Gateway::stop);
        engine.endModsWhenEmpty();
        until(() -> engine.status().players() == 0 && engine.status().saved());
        close();
    }

    /** Stops as in a crash: what has not been committed is gone. */
    @Override
    public void close() {
        engine.close();
        world.close();
    }

    @Override
    public void deliver(GatewayId gateway, long tick, List<ToGateway> mail) {
        gateways.get(gateway.index()).take(tick, mail);
        if (tick % ticksPerFlush == 0) {
            gateways.get(gateway.index()).flush();
        }
    }

    @Override
    public Post wayFrom(Object sender, Post destination) {
        return way.apply(destination);
    }
}
