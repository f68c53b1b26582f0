package org.evertile.server.internal.fault;

import static org.evertile.server.internal.fault.Patience.patiently;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.evertile.protocol.client.Connection;
import org.evertile.protocol.client.Connector;
import org.evertile.protocol.message.Operator;
import org.evertile.protocol.message.ServerMessage.Welcome;
import org.evertile.world.coordinates.Position;
import org.evertile.world.coordinates.TilePos;

/** Roofers on every node, through all the rounds. */
final class Roofers implements AutoCloseable {
    private static final int PER_NODE = 4;

    private final Fleet fleet;
    private final Connector connector = new Connector(1);
    private final SplittableRandom random = new SplittableRandom(1);
    private final Map<Integer, Roofer> present = new ConcurrentSkipListMap<>();
    private final List<Roofer> everyLogin = new ArrayList<>();

    @SuppressWarnings("FutureReturnValueIgnored") // Closing the connector ends the beats.
    Roofers(Fleet fleet) {
        this.fleet = fleet;
        connector
                .executor()
                .scheduleWithFixedDelay(
                        () -> present.values().forEach(Roofer::beat), 0, Roofer.BEAT_MILLIS, TimeUnit.MILLISECONDS);
    }

    /** Logs in at a node those who belong there, wherever they are now, and puts them near the origin. */
    void bringTo(int host) {
        logIn(
                host,
                host,
                () -> new TilePos(
                        random.nextInt(-Roofer.RANGE, Roofer.RANGE), random.nextInt(-Roofer.RANGE, Roofer.RANGE)));
    }

    /** Logs those of a node that is gone in at another, which decides where they are. Returns that, by name. */
    Map<String, Position> takeRefugeFrom(int host) {
        var places = new TreeMap<String, Position>();
        for (Roofer roofer : logIn(host, fleet.allBut(host).get(0), () -> null)) {
            Welcome welcome = roofer.view.hear(Welcome.class);
            places.put(welcome.name(), new Position(welcome.x(), welcome.y()));
        }
        return places;
    }

    List<Roofer> all() {
        return List.copyOf(present.values());
    }

    List<Roofer> on(int host) {
        return all().stream().filter(roofer -> roofer.host == host).toList();
    }

    List<Roofer> notOn(int host) {
        return all().stream().filter(roofer -> roofer.host != host).toList();
    }

    List<Roofer.Receipt> receipts() {
        return everyLogin.stream().flatMap(login -> login.receipts().stream()).toList();
    }

    /** Waits until each has had an edit from now on acknowledged, and all their earlier ones answered. */
    static void awaitPlay(List<Roofer> some) {
        long now = System.nanoTime();
        awaitEach(
                some,
                "builds",
                roofer -> roofer.hasBuiltSince(now) && !roofer.waitsForAnEditOf(sent -> sent - now < 0));
    }

    /** Fails if one of them is dropped. */
    static void awaitEach(List<Roofer> some, String what, Predicate<Roofer> condition) {
        for (Roofer roofer : some) {
            String name = roofer.view.name;
            patiently(name + " " + what)
                    .failFast(() -> assertEquals(Optional.empty(), roofer.view.end(), name + " was dropped"))
                    .until(() -> condition.test(roofer));
        }
    }

    @Override
    public void close() {
        connector.close();
    }

    private List<Roofer> logIn(int home, int host, Supplier<TilePos> place) {
        var arrivals = new ArrayList<Roofer>();
        var joins = new ArrayList<CompletableFuture<Connection>>();
        for (int index = home * PER_NODE; index < (home + 1) * PER_NODE; index++) {
            var roofer = new Roofer("roofer-" + index, host, random.split());
            present.put(index, roofer);
            arrivals.add(roofer);
            joins.add(roofer.view.join(
                    connector, fleet.node(host), new Operator(ServerProcess.TOKEN, true, place.get())));
        }
        everyLogin.addAll(arrivals);
        joins.forEach(CompletableFuture::join);
        return arrivals;
    }
}
