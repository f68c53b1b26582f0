package org.evertile.world.internal.store;

import static org.awaitility.Awaitility.await;
import static org.evertile.world.internal.store.StoreStory.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.evertile.world.coordinates.ChunkPos;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Several nodes on one world in PostgreSQL. */
@ExtendWith(SharedPostgres.class)
class SharedWorldTest {
    private final LocalPostgres postgres;
    private final String location;
    private final Canvas west = new Canvas(new ChunkPos(0, 0));
    private final Canvas east = new Canvas(new ChunkPos(9, 0));
    private final List<Store> opened = new CopyOnWriteArrayList<>();
    private final ExecutorService threads = Executors.newCachedThreadPool();

    SharedWorldTest(LocalPostgres postgres) {
        this.postgres = postgres;
        location = postgres.newWorld();
    }

    @AfterEach
    void closeAll() {
        threads.shutdownNow();
        opened.forEach(Store::close);
    }

    private Store node(String url) {
        Store store = Stores.openShared(url);
        opened.add(store);
        store.beginRun();
        return store;
    }

    private String through(Relay relay) {
        return location.replace(":" + postgres.port(), ":" + relay.port());
    }

    private static void build(Store store, Canvas land) {
        store.commit(land.whole(land.paint(0, 0, 1, 1, 3)));
    }

    @Test
    void nodesThatStartTogetherOnAnEmptyDatabaseShareOneWorldAndOneRun() throws Exception {
        var gate = new CyclicBarrier(4);
        Callable<Nodes.Enrolment> start = () -> {
            gate.await();
            return node(location).nodes().enrol("");
        };
        var enrolled = new ArrayList<Nodes.Enrolment>();
        for (Future<Nodes.Enrolment> each : threads.invokeAll(Collections.nCopies(4, start))) {
            enrolled.add(each.get());
        }

        assertEquals(
                List.of(1, 2, 3, 4),
                enrolled.stream().map(Nodes.Enrolment::node).sorted().toList());
        assertEquals(
                1, enrolled.stream().map(Nodes.Enrolment::worldId).distinct().count());
        opened.forEach(store -> build(store, west));
        assertEquals(4, node(location).history().of(new ChunkPos(0, 0)).size());
        assertEquals(1, opened.get(0).beginRun());
    }

    @Test
    void nodesAndALoneServerKeepEachOtherOut() {
        String other = postgres.newWorld();
        node(location);
        opened.add(Stores.open(other));

        var lone =
                CompletableFuture.runAsync(() -> assertRefused(() -> Stores.open(location), "Another server"), threads);
        assertRefused(() -> Stores.openShared(other), "is no node of a cluster");
        lone.join();
    }

    @Test
    void aFolderIsRefusedAndNotMade(@TempDir Path temp) {
        assertRefused(() -> Stores.openShared(temp.resolve("data").toString()), "needs its world in PostgreSQL");
        assertFalse(Files.exists(temp.resolve("data")));
    }

    @Test
    void aNodeThatSleptThroughALoneRunWritesNoMore() throws SQLException {
        Store sleeper = node(location);
        int number = sleeper.nodes().enrol("").node();
        postgres.endConnections();
        try (Store lone = Stores.open(location)) {
            lone.beginRun();
        }
        node(location);

        assertRefused(() -> build(sleeper, west), "another server has run");
        assertFalse(sleeper.nodes().beat(number));
    }

    @Test
    void aDumpThatIsRestoredBesideItsClusterIsAnotherWorld() throws SQLException {
        String restored = postgres.newWorld();
        String id = node(location).nodes().enrol("").worldId();
        Store twin = node(restored);
        StoreStory.execute(restored, """
                INSERT INTO cluster SELECT * FROM %1$s.cluster; INSERT INTO node SELECT * FROM %1$s.node;
                UPDATE counter SET latest = 1 WHERE name = 'node'""".formatted(location.replaceFirst(".*=", "")));

        assertNotEquals(id, twin.nodes().enrol("").worldId());
    }

    /** There PostgreSQL counts the session as busy, and none of its own timeouts runs. */
    @Test
    void aNodeCutOffInTheMiddleOfABatchLosesItsTurnAndGivesUp() throws Exception {
        Store healthy = node(location);
        int number = healthy.nodes().enrol("").node();
        try (var relay = new Relay(postgres.port())) {
            Store cutOff = node(through(relay) + "&socketTimeout=4");
            Edit[] edits = IntStream.range(0, 200)
                    .mapToObj(i -> east.paint(0, 0, 1, 1, i))
                    .toArray(Edit[]::new);
            relay.fallSilentAfter(10_000);
            Future<?> stuck = threads.submit(() -> assertRefused(() -> cutOff.commit(east.whole(edits))));
            await().atMost(Duration.ofSeconds(60)).until(relay::isSilent);

            assertTrue(healthy.nodes().beat(number));
            build(healthy, west);

            stuck.get(60, TimeUnit.SECONDS);
            assertNull(healthy.loadChunk(new ChunkPos(9, 0)));
            cutOff.commit(east.whole(edits));
            assertArrayEquals(east.content(), healthy.loadChunk(new ChunkPos(9, 0)));
        }
    }
}
