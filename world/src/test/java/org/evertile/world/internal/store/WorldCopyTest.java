package org.evertile.world.internal.store;

import static org.awaitility.Awaitility.await;
import static org.evertile.world.internal.store.StoreStory.HOME;
import static org.evertile.world.internal.store.StoreStory.assertRefused;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.evertile.world.internal.encoding.ChunkCodec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@ExtendWith(SharedPostgres.class)
class WorldCopyTest {
    private final LocalPostgres postgres;
    private final Path temp;
    private int folders;

    WorldCopyTest(LocalPostgres postgres, @TempDir Path temp) {
        this.postgres = postgres;
        this.temp = temp;
    }

    private String place(String kind) {
        return kind.equals("postgres")
                ? postgres.newWorld()
                : temp.resolve("world " + ++folders).toString();
    }

    private String sample() {
        String location = place("sqlite");
        new SampleWorld().writeTo(location);
        return location;
    }

    private static WorldCopy.Summary copy(String from, String to) {
        return WorldCopy.copy(from, to, (done, total) -> assertTrue(done <= total));
    }

    @Test
    void aWorldMovesToPostgresAndBackUnchanged() throws SQLException {
        String original = sample();
        String moved = place("postgres");
        String back = place("sqlite");

        assertEquals(new WorldCopy.Summary(3, 3, 5, 2), copy(original, moved));
        copy(moved, back);

        assertEquals(dump(original), dump(back));
        try (Store copy = Stores.snapshot(moved)) {
            assertEquals(List.of(), copy.nodes().members());
        }
        new SampleWorld().assertIsIn(moved);
        new SampleWorld().assertIsIn(back);
    }

    /** Every value of every table, with its type, as SQLite itself writes it out. */
    private static List<String> dump(String location) throws SQLException {
        var lines = new ArrayList<String>();
        try (var sql = new Sql(StoreStory.connect(location))) {
            for (String table :
                    sql.query("SELECT name FROM sqlite_schema WHERE type = 'table'", row -> row.getString(1))) {
                if (Format.clusterTableNames().contains(table)) {
                    continue;
                }
                List<String> columns = sql.query(
                        "SELECT name FROM pragma_table_info(?)", row -> "quote(" + row.getString(1) + ")", table);
                lines.addAll(sql.query(
                        "SELECT " + String.join(" || ' ' || ", columns) + " FROM " + table + " ORDER BY 1",
                        row -> table + " " + row.getString(1)));
            }
        }
        return lines;
    }

    @ParameterizedTest
    @ValueSource(strings = {"sqlite", "postgres"})
    void aBackupOfABusyWorldHoldsEveryEarlierCommitAndIsOfOneMoment(String kind) {
        String live = place(kind);
        String backup = place("sqlite");
        var saved = new AtomicInteger();
        var stop = new AtomicBoolean();
        int before;
        try (Store store = Stores.open(live)) {
            var builder = CompletableFuture.runAsync(() -> {
                var land = new Canvas(HOME);
                while (!stop.get()) {
                    store.commit(land.whole(land.paint(0, 0, 1, 1, saved.get() % 60_000)));
                    saved.incrementAndGet();
                }
            });
            try {
                awaitCommits(saved, 20);
                before = saved.get();
                // More commits land between the copying of each table and the next.
                WorldCopy.copy(live, backup, (done, total) -> awaitCommits(saved, 2 * done <= total ? 2 : 0));
            } finally {
                stop.set(true);
                builder.join();
            }
        }
        try (Store restored = Stores.open(backup)) {
            int edits = restored.history().of(HOME).size();
            assertTrue(edits >= before && edits < saved.get(), before + " " + edits + " " + saved);
            assertEquals(
                    (edits - 1) % 60_000,
                    ChunkCodec.decode(HOME, restored.loadChunk(HOME), 1).get(0, 0));
        }
    }

    private static void awaitCommits(AtomicInteger saved, int more) {
        int enough = saved.get() + more;
        if (more > 0) {
            await().atMost(Duration.ofSeconds(60))
                    .pollInterval(Duration.ofMillis(5))
                    .until(() -> saved.get() >= enough);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"sqlite", "postgres"})
    void aWorldIsNeverOverwritten(String kind) {
        String source = sample();
        String target = place(kind);
        try (Store running = Stores.open(target)) {
            assertRefused(() -> copy(source, target), "already");
            assertNull(running.info());
        }
        assertRefused(() -> copy(source, target), "already");
        assertRefused(() -> copy(source, source), "already");
    }

    @ParameterizedTest
    @ValueSource(strings = {"sqlite", "postgres"})
    void aCopyIsNoWorldUntilItIsCompleteAndCanBeTriedAgain(String kind) {
        String source = sample();
        String target = place(kind);
        assertThrows(
                ArithmeticException.class,
                () -> WorldCopy.copy(source, target, (done, total) -> {
                    if (done == total) {
                        assertRefused(() -> Stores.snapshot(target));
                        throw new ArithmeticException();
                    }
                }));
        assertRefused(() -> Stores.snapshot(target), "There is no world");
        assertEquals(5, copy(source, target).accounts());
    }

    @Test
    void whatAKilledCopyLeavesIsNotTakenForANewWorld() throws IOException {
        String source = sample();
        Path killed = Files.createDirectory(temp.resolve("killed"));
        Files.writeString(killed.resolve("world.db.copying"), "half a world");

        assertRefused(() -> Stores.open(killed.toString()), "has not finished");
        copy(source, killed.toString());
        assertEquals(
                Set.of("world.db", "world.lock"), SqliteFolderTest.files(killed).keySet());
    }

    @ParameterizedTest
    @ValueSource(strings = {"sqlite", "postgres"})
    void aCopyThatReadsBackWrongIsThrownAway(String kind) {
        String location = place(kind);
        try (Database source = Stores.database(sample(), Access.SNAPSHOT);
                Draft target = Stores.draft(location)) {
            WorldCopy.Progress spoil = (done, total) -> {
                if (2 * done == total) {
                    assertDoesNotThrow(() -> target.sql().update("UPDATE claim SET owner = 3 - owner"));
                }
            };
            assertRefused(() -> WorldCopy.copy(source, target, spoil), "the table claim reads back differently");
        }
        assertRefused(() -> Stores.snapshot(location), "There is no world");
    }

    @Test
    void aMissingSourceMakesNoFolder() {
        String target = place("sqlite");
        assertRefused(() -> copy(place("sqlite"), target), "There is no world");
        assertFalse(Files.exists(Path.of(target)));
    }
}
