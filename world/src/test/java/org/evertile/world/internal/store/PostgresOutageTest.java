package org.evertile.world.internal.store;

import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** A world in a PostgreSQL that restarts, falls silent, or is not as it should be. */
@ExtendWith(SharedPostgres.class)
class PostgresOutageTest extends StoreStory {
    private final LocalPostgres postgres;

    PostgresOutageTest(LocalPostgres postgres) {
        super(postgres.newWorld());
        this.postgres = postgres;
    }

    private static void eventually(Runnable action) {
        await().atMost(Duration.ofSeconds(60))
                .pollInterval(Duration.ofMillis(10))
                .ignoreException(StoreException.class)
                .untilAsserted(action::run);
    }

    @Test
    void crashesAndEndedConnectionsUnderLoadLoseNoCommit() throws SQLException {
        store.beginRun();
        store.commit(land.whole(land.paint(0, 0, 1, 1, 2)));
        var saved = new AtomicInteger(1);
        var stop = new AtomicBoolean();
        var builder = CompletableFuture.runAsync(() -> {
            while (!stop.get()) {
                Batch next = batch(List.of(), List.of(land.paint(saved.get() % 64, 0, 1, 1, saved.get())));
                eventually(() -> store.commit(next));
                saved.incrementAndGet();
            }
        });
        for (int round = 0; round < 3; round++) {
            if (round == 1) {
                postgres.restart();
            } else {
                postgres.endConnections();
            }
            int enough = saved.get() + 5;
            await().atMost(Duration.ofSeconds(60)).until(() -> saved.get() > enough);
        }
        stop.set(true);
        builder.join();

        assertEquals(LongStream.rangeClosed(1, saved.get()).boxed().toList(), counters(HOME));
        eventually(() -> assertArrayEquals(land.content(), store.loadChunk(HOME)));
        assertEquals(1, number("SELECT count(*) FROM pg_locks WHERE locktype = 'advisory'"));
    }

    @Test
    void aServerThatLostItsLockGivesWayToTheOneThatTookIt() throws SQLException {
        store.beginRun();
        postgres.endConnections();
        try (Store second = Stores.open(location)) {
            second.beginRun();
            assertRefused(() -> save(1, "stale"), "Another server");

            postgres.endConnections();
            assertRefused(() -> save(1, "stale"), "another server has run");
            second.commit(batch(List.of(chunk(HOME, 1, "second")), List.of()));
        }
        eventually(() -> assertEquals("second", content()));
    }

    @Test
    void aSilentNetworkHangsNoWriterAndItsOldSessionKeepsNoLock() throws IOException {
        try (var relay = new Relay(postgres.port());
                Store far = Stores.open(
                        postgres.newWorld().replace(":" + postgres.port(), ":" + relay.port()) + "&socketTimeout=2")) {
            relay.fallSilent();
            Batch batch = land.whole(land.paint(0, 0, 1, 1, 2));
            eventually(() -> far.commit(batch));
            assertEquals(1, far.history().of(HOME).size());
        }
    }

    @Test
    void aSendThatIsNeverReadIsCutOff() throws Exception {
        try (var relay = new Relay(postgres.port());
                var sql = new Sql(connect(location.replace(":" + postgres.port(), ":" + relay.port())))) {
            sql.setDeadline(Duration.ofMillis(200));
            relay.fallSilent();
            assertThrows(SQLException.class, () -> sql.number("SELECT length(?)", new byte[32 << 20]));
        }
    }

    @Test
    void commitsAreSyncedThoughTheDefaultSaysOtherwise() throws SQLException {
        try (Sql sql = new PostgresSchema(location + "&options=-c%20synchronous_commit%3Doff").connect()) {
            assertEquals(List.of("on"), sql.query("SHOW synchronous_commit", row -> row.getString(1)));
        }
    }

    @Test
    void worldsInTwoSchemasShareNothing() {
        save(1, "here");
        try (Store other = Stores.open(location.replace("=world_", "=%22Other%20World%22,world_absent_"))) {
            assertNull(other.loadChunk(HOME));
        }
    }

    @Test
    void aNewerFormatIsRefusedUntouched() throws SQLException {
        store.close();
        execute("UPDATE evertile SET format = 2");
        long transactions = number("SELECT txid_snapshot_xmax(txid_current_snapshot())");

        assertRefused(() -> Stores.open(location), "newer Evertile", "format 2");
        assertRefused(() -> Stores.openBeside(location), "newer Evertile");
        assertRefused(() -> Stores.snapshot(location), "newer Evertile");
        assertEquals(transactions, number("SELECT txid_snapshot_xmax(txid_current_snapshot())"), "nothing wrote");
    }

    @Test
    void anotherProgramsTablesAreLeftAlone() throws SQLException {
        execute("CREATE SCHEMA shop; CREATE TABLE shop.account (name TEXT)");
        assertRefused(() -> Stores.open(location.replaceFirst("world_\\d+", "shop")), "a schema of its own");
        assertEquals(1, number("SELECT count(*) FROM pg_tables WHERE schemaname = 'shop'"));
    }

    @Test
    void noMistakeInAUrlShowsItsPassword() {
        String server = "127.0.0.1:" + postgres.port();
        Map<String, String> mistakes = Map.of(
                "jdbc:postgresql://@@/postgres?user=evertile&password=hunter2", "Check the user and the password",
                "jdbc:postgresql://me:hunter2@@@/postgres", "form",
                "postgres://me:hunter2@@@/postgres", "form",
                "jdbc:postgresql://@@?password=hunter2", "form",
                "jdbc:postgresql://@@/postgres&password=hunter2", "form",
                "jdbc:postgresql://@@/postgres?user=evertile;password=hunter2", "set off by &",
                "jdbc:postgresql://@@/postgres?password=a&hunter2", "unknown",
                "jdbc:postgresql://@@/postgres?password=hunter2%", "stray %");
        mistakes.forEach((pattern, advice) -> {
            String url = pattern.replaceFirst("@@(?!@)", server);
            assertFalse(Stores.describe(url).contains("hunter2"), url);
            for (Throwable cause = assertRefused(() -> Stores.open(url), advice);
                    cause != null;
                    cause = cause.getCause()) {
                assertFalse(cause.toString().contains("hunter2"), cause.toString());
            }
        });
        assertEquals(location.replaceFirst("user=.*&", ""), Stores.describe(location));
    }
}
