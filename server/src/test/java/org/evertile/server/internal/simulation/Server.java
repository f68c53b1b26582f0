package org.evertile.server.internal.simulation;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.evertile.server.internal.catalog.TileSet;
import org.evertile.server.internal.engine.Crew;
import org.evertile.server.internal.engine.Engine;
import org.evertile.server.internal.gateway.Gateway;
import org.evertile.server.internal.mail.GatewayId;
import org.evertile.server.internal.mail.Post;
import org.evertile.server.internal.mail.RegionPos;
import org.evertile.server.internal.mail.ToDesk;
import org.evertile.server.internal.mail.ToGateway;
import org.evertile.server.internal.mail.ToRegion;
import org.evertile.server.internal.rules.Rules;
import org.evertile.server.internal.settings.AdminToken;
import org.evertile.server.internal.settings.Settings;
import org.evertile.server.internal.storage.OpenWorld;
import org.evertile.world.coordinates.Area;
import org.evertile.world.internal.store.FillPart;

/** One life of the server, from start to crash or stop: all but its sockets and threads, with a lane for each of those. */
final class Server implements AutoCloseable, Engine.Outlets {
    static final String ADMIN_TOKEN = "a token for the simulation";
    private static final long MILLIS_PER_TICK = 1000 / Rules.TICKS_PER_SECOND;
    private static final long FIRST_MILLIS =
            Instant.parse("2030-01-01T00:00:00Z").toEpochMilli();

    /** What all runs have in common, and is slow to read. */
    record Setup(Settings settings, TileSet tiles) {
        static Setup load() {
            Map<String, String> flags = Map.of(
                    "world.generator",
                    "flat",
                    "world.seed",
                    "1",
                    "claims.spawn_radius",
                    "0",
                    "view.chunk_radius",
                    "1",
                    "view.entity_radius",
                    "16");
            return new Setup(Settings.load(null, Map.of(), flags), TileSet.load(null));
        }
    }

    final Lanes lanes;
    final Ownership ownership;
    final Disk disk;
    final OpenWorld world;
    final Engine engine;
    final List<Gateway> gateways = new ArrayList<>();

    private final Fate fate;
    private final List<Executor> gatewayLoops = new ArrayList<>();
    private final Set<Gateway> unflushed = new LinkedHashSet<>();
    private final Map<Object, Post> ways = new HashMap<>();
    private final Map<Long, Runnable> tickets = new HashMap<>();
    private long lastTicket;

    Server(Setup setup, Path folder, Fate fate) {
        this.fate = fate;
        lanes = new Lanes(fate);
        ownership = new Ownership(fate);
        disk = new Disk(folder, fate);
        world = OpenWorld.in(disk.unreliable(), setup.settings().world(), setup.tiles());
        List<GatewayId> ids =
                IntStream.range(0, fate.between(2, 3)).mapToObj(GatewayId::new).toList();
        var workers = new Engine.Workers(new Crew(1), lanes.inAnyOrder(), lanes.inOrder());
        engine = new Engine(setup.settings(), world, ids, workers, this);
        for (GatewayId id : ids) {
            Post post = wayFrom(id, engine.post());
            gateways.add(new Gateway(id, setup.settings(), AdminToken.of(ADMIN_TOKEN), world.catalog(), post));
            gatewayLoops.add(lanes.inOrder());
        }
        for (FillPart part : world.store().unfinishedFills()) {
            fate.count(Event.OPERATION_RESUMED);
            engine.post().send(ownerOf(part.area()), new ToRegion.Fill(0, part));
        }
    }

    void tick() {
        lanes.runDue();
        ownership.beforeTick();
        engine.tick(FIRST_MILLIS + fate.now * MILLIS_PER_TICK);
        unflushed.forEach(Gateway::flush);
        unflushed.clear();
    }

    /** As an administrator would. {@code whenDone} runs when every region has said that its part is on disk. */
    void fill(Area area, int layer, int tile, Runnable whenDone) {
        List<Area> shares = RegionPos.covering(area).stream()
                .map(region -> area.intersection(region.area()))
                .toList();
        var left = new AtomicInteger(shares.size());
        for (FillPart part : world.store().beginFill(shares, layer, tile)) {
            tickets.put(++lastTicket, () -> {
                if (left.decrementAndGet() == 0) {
                    whenDone.run();
                }
            });
            wayFrom("desk", engine.post()).send(ownerOf(part.area()), new ToRegion.Fill(lastTicket, part));
        }
    }

    /** Whether no mail is late, no fill is unanswered, and all is on disk. */
    boolean isAtRest() {
        return lanes.areEmpty() && tickets.isEmpty() && engine.status().saved();
    }

    @Override
    public Post wayFrom(Object sender, Post destination) {
        return ways.computeIfAbsent(sender, key -> new SlowPost(sender, destination, fate, lanes, ownership));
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
    public void deliver(ToDesk answer) {
        if (answer.ticket() != 0) {
            Runnable asked = tickets.remove(answer.ticket());
            Invariant.ONE_ANSWER.require(
                    asked != null && answer instanceof ToDesk.Filled, () -> "the desk did not expect " + answer);
            asked.run();
        }
    }

    /** As in a crash: what has not been committed is gone, and so is all that is under way. */
    @Override
    public void close() {
        world.close();
    }

    private static RegionPos ownerOf(Area share) {
        return RegionPos.ofTile(share.x(), share.y());
    }
}
