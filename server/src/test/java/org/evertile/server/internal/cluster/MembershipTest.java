package org.evertile.server.internal.cluster;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.evertile.server.internal.cluster.Membership.Terms;
import org.evertile.server.internal.mail.RegionPos;
import org.evertile.server.internal.relay.Cluster;
import org.evertile.server.internal.settings.BadInputException;
import org.evertile.server.internal.settings.Settings;
import org.evertile.server.internal.transport.PortException;
import org.evertile.world.internal.store.LocalPostgres;
import org.evertile.world.internal.store.Store;
import org.evertile.world.internal.store.Stores;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class MembershipTest {
    private static final LocalPostgres POSTGRES = new LocalPostgres();
    private static final String SECRET = "sixteen-or-more-characters";
    private static final Terms TERMS = new Terms("1", () -> "doors");
    private static final Duration PATIENCE = Duration.ofSeconds(90);
    private static final List<RegionPos> AROUND_THE_ORIGIN =
            List.of(new RegionPos(0, 0), new RegionPos(-1, 0), new RegionPos(0, -1), new RegionPos(-1, -1));

    private final String world = POSTGRES.newWorld();
    private final List<Guest> guests = new CopyOnWriteArrayList<>();
    private final int seedPort = FreePort.find();

    @AfterEach
    void closeGuests() {
        guests.parallelStream().forEach(Guest::close);
    }

    @AfterAll
    static void stopPostgres() {
        POSTGRES.close();
    }

    @Test
    void aNewNodeTakesItsShareAndGetsTheRestWhenTheOldestLeaves() {
        Guest first = join(seedPort);
        share(first, () -> first.held.size() == 4);
        Map<RegionPos, Long> before = Map.copyOf(first.held);

        Guest second = join(0);
        share(second, () -> first.held.size() == 2 && second.held.size() == 2);
        second.held.forEach((region, epoch) -> assertTrue(epoch > before.get(region)));
        assertEquals(
                List.of(first.held.keySet(), second.held.keySet()),
                first.member.survey().stream()
                        .map(share -> Set.copyOf(share.regions()))
                        .toList());
        long tick = first.member.tick();
        assertTrue(tick > 0 && tick < 20 * 600 && second.member.tick() >= tick - 2, "tick " + tick);

        byte[] parcel = new byte[Cluster.MAX_PARCEL_BYTES];
        new Random(1).nextBytes(parcel);
        first.member.send(second.member.self(), parcel);
        await(() -> !second.parcels.isEmpty());
        assertArrayEquals(parcel, second.parcels.get(0));
        assertEquals(parcel.length, second.member.bytesReceived());

        assertTrue(first.member.leave());
        assertEquals(Map.of(), first.held);
        share(second, () -> second.held.size() == 4 && second.news.contains("gone " + first.member.self()));
        assertFalse(first.news.contains("shut out"));

        RegionPos idle = AROUND_THE_ORIGIN.get(0);
        long epoch = second.held.remove(idle);
        second.member.release(idle, epoch);
        share(
                second,
                () -> second.held.containsKey(idle) && second.owners.get(idle).epoch() > epoch);
        assertTrue(second.member.leave());
    }

    @Test
    void theOnlySeedCrashesAndComesBackToTheSameCluster() {
        Guest seed = join(seedPort);
        share(seed, () -> seed.held.size() == 4);
        Guest other = join(0);
        seed.close();

        Guest again = join(seedPort);

        share(again, () -> again.held.size() + other.held.size() == 4 && !other.held.isEmpty());
        assertEquals(2, again.member.nodes());
        assertTrue(other.news.contains("joined " + again.member.self()));
        assertTrue(other.news.contains("gone " + seed.member.self()));
        assertFalse(other.news.contains("shut out"));
    }

    @Test
    void seedsThatStartTogetherFormOneCluster() {
        int otherPort = FreePort.find();
        Stream.of(seedPort, otherPort)
                .map(port -> CompletableFuture.runAsync(
                        () -> guests.add(new Guest(world, settings(port, SECRET, port), TERMS, PATIENCE)),
                        work -> new Thread(work).start()))
                .toList()
                .forEach(CompletableFuture::join);

        await(() -> guests.stream().allMatch(guest -> guest.member.nodes() == 2));
    }

    @Test
    void aNodeThatDoesNotFitIsToldWhy() {
        var mods = new AtomicReference<>("doors");
        Guest seed = new Guest(world, settings(seedPort, SECRET, seedPort), new Terms("1", mods::get), PATIENCE);
        guests.add(seed);
        Settings.Cluster right = settings(0, SECRET, seedPort);

        refused("same cluster.secret", () -> new Guest(world, settings(0, SECRET + "!", seedPort), TERMS, PATIENCE));
        refused("another world", () -> new Guest(POSTGRES.newWorld(), right, TERMS, PATIENCE));
        refused("version", () -> new Guest(world, right, new Terms("2", () -> "doors"), PATIENCE));
        mods.set("doors, reloaded");
        refused("other mods", () -> new Guest(world, right, TERMS, PATIENCE));
        refused(
                "No seed answers",
                () -> new Guest(POSTGRES.newWorld(), settings(0, SECRET, FreePort.find()), TERMS, Duration.ZERO));
        String busy = assertThrows(PortException.class, () -> join(seedPort)).getMessage();
        assertTrue(busy.contains("cluster.port"), busy);
        assertEquals(List.of(), seed.news);
    }

    @Test
    void theLoserOfTheLeaseIsOutAndCanClaimNothing() {
        try (Store store = Stores.openShared(world);
                var winner = new Register(store.nodes(), new Endpoint("127.0.0.1", 1));
                var loser = new Register(store.nodes(), new Endpoint("127.0.0.1", 2))) {
            assertTrue(winner.contend(false).toCompletableFuture().join());
            store.nodes().evict(winner.self(), loser.self());

            assertFalse(loser.contend(true).toCompletableFuture().join());
            assertTrue(loser.out().toCompletableFuture().isDone());
            assertThrows(
                    CancellationException.class, loser.claim(RegionPos.ROSTER).toCompletableFuture()::join);
        }
    }

    @Test
    void settingsThatCannotWorkAreRefused() {
        refused("PostgreSQL", () -> Membership.check(settings(0, SECRET, 1), "./data"));
        refused("cluster.secret", () -> Membership.check(settings(0, null, 1), world));
        refused("cluster.secret", () -> Membership.check(settings(0, "hunter2", 1), world));
        for (String everywhere : List.of("0.0.0.0", "::")) {
            refused(
                    "cluster.advertise",
                    () -> Membership.check(new Settings.Cluster(List.of(), everywhere, 0, null, SECRET), world));
        }
    }

    @Test
    void neighboursShareAShardAndNearbyBlocksDoNot() {
        assertEquals(Shards.of(new RegionPos(-2, 4)), Shards.of(new RegionPos(-1, 5)));
        var shards = new ArrayList<Integer>();
        for (int block = 0; block < 22 * 22; block++) {
            shards.add(Shards.of(new RegionPos(2 * (block % 22) - 22, 2 * (block / 22) - 22)));
        }
        assertEquals(shards.size(), Set.copyOf(shards).size());
    }

    private Guest join(int port) {
        var guest = new Guest(world, settings(port, SECRET, seedPort), TERMS, PATIENCE);
        guests.add(guest);
        return guest;
    }

    private static Settings.Cluster settings(int port, String secret, int seed) {
        return new Settings.Cluster(List.of("127.0.0.1:" + seed), "127.0.0.1", port, null, secret);
    }

    /** Keeps asking for the regions, as a node with players there would. */
    private static void share(Guest asker, Callable<Boolean> until) {
        await(() -> {
            AROUND_THE_ORIGIN.forEach(asker.member::locate);
            return until.call();
        });
    }

    private static void await(Callable<Boolean> condition) {
        Awaitility.await().atMost(PATIENCE).pollInterval(Duration.ofMillis(50)).until(condition);
    }

    private static void refused(String why, Executable start) {
        String message = assertThrows(BadInputException.class, start).getMessage();
        assertTrue(message.contains(why), message);
    }
}
