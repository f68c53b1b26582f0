package org.evertile.world.internal.store;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is true of a world in a folder. */
class SqliteFolderTest extends StoreStory {
    private final Path temp;

    SqliteFolderTest(@TempDir Path temp) {
        super(temp.resolve("my world?mode=ro #1%20").toString());
        this.temp = temp;
    }

    private Path folder() {
        return Path.of(location);
    }

    private Store open() {
        return Stores.open(location);
    }

    @Test
    void everyCommitIsSyncedThroughTheLog() {
        try (var database = SqliteDatabase.open(new WorldFolder(folder()), Access.BESIDE);
                var writer = new Writer(database)) {
            long level = writer.run("ask", sql -> sql.number("PRAGMA synchronous"));
            assertEquals(2, level, "2 is FULL");
            assertEquals(
                    List.of("wal"),
                    writer.run("ask", sql -> sql.query("PRAGMA journal_mode", row -> row.getString(1))));
        }
    }

    @Test
    void aFullDiskFailsOneTransactionAndNotTheNext() {
        List<StoredChunk> large = List.of(chunk(HOME, 1, "x".repeat(100_000)));
        try (var database = SqliteDatabase.open(new WorldFolder(folder()), Access.BESIDE);
                var writer = new Writer(database)) {
            Transactions.Work<Boolean> write = sql -> {
                ChunkTable.write(sql, large, Map.of());
                return true;
            };
            writer.run("limit", sql -> sql.number("PRAGMA max_page_count = 1"));
            assertRefused(() -> writer.run("save", write), "disk is full");
            assertNull(store.loadChunk(HOME));
            writer.run("free", sql -> sql.number("PRAGMA max_page_count = 1000000"));
            writer.run("save", write);
        }
        assertEquals(100_000, content().length());
    }

    @Test
    void aCleanStopLeavesOneDatabaseThatALookDoesNotChange() throws IOException {
        store.saveInfo(INFO);
        assertNull(store.loadChunk(HOME));
        store.close();
        Map<String, Integer> before = files(folder());
        assertEquals(Set.of("world.db", "world.lock"), before.keySet());

        restart();
        assertEquals(INFO, store.info());
        store.close();
        assertEquals(before, files(folder()));
    }

    @Test
    void aKilledServerLosesNoCommitAndFreesTheLock() throws IOException {
        store.close();
        try (var other = new OtherServer(folder())) {
            for (int n = 1; n <= 20; n++) {
                assertEquals(Integer.toString(n), other.nextLine());
            }
            assertRefused(this::open, "Another server", folder().toString());
        }
        Map<String, Integer> before = files(folder());
        before.remove("world.db-shm");

        store = open();
        int last = Integer.parseInt(content());
        assertTrue(last >= 20);
        assertEquals(last, counters(HOME).size());
        store.close();
        assertTrue(files(folder()).entrySet().containsAll(before.entrySet()), "a look changes nothing");

        store = open();
        assertEquals(last, counters(HOME).size());
        save(2, "after");
        assertEquals("after", content());
        store.close();
        assertFalse(Files.exists(folder().resolve("world.db-wal")));
    }

    @Test
    void aRefusalInThisProcessDoesNotLetAnotherProcessIn() throws IOException {
        assertRefused(this::open, "Another server");
        try (var other = new OtherServer(folder())) {
            assertTrue(other.nextLine().startsWith("Another server"));
        }
    }

    @Test
    void aNewerFormatIsRefusedUntouched() throws Exception {
        store.close();
        execute("PRAGMA user_version = 2");
        Files.delete(folder().resolve("world.lock"));
        assertRefusedUntouched(folder(), "newer Evertile", "format 2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "x", "These are notes, and long enough to be taken for the header of a database."})
    void aFileThatIsNotAWorldIsRefusedUntouched(String text) throws IOException {
        Path other = Files.createDirectory(temp.resolve("other"));
        Files.writeString(other.resolve("world.db"), text);
        assertRefusedUntouched(other, other.resolve("world.db") + " is not an Evertile world");
    }

    @Test
    void anotherProgramsDatabaseIsRefusedUntouched() throws Exception {
        Path other = Files.createDirectory(temp.resolve("other"));
        execute(other.toString(), "CREATE TABLE recipe (name); PRAGMA user_version = 1");
        assertRefusedUntouched(other, "not an Evertile world");
    }

    @Test
    void aTruncatedDatabaseIsRefusedUntouched() throws IOException {
        store.close();
        Path database = folder().resolve("world.db");
        Files.write(database, Arrays.copyOf(Files.readAllBytes(database), 5_000));
        assertRefusedUntouched(folder(), "damaged");
    }

    @Test
    void aLogWithoutItsDatabaseIsRefusedUntouched() throws IOException {
        Path other = Files.createDirectory(temp.resolve("other"));
        Files.writeString(other.resolve("world.db-wal"), "left over");
        assertRefusedUntouched(other, "world.db is missing");
    }

    @Test
    void aFileInPlaceOfTheFolderIsNamed() throws IOException {
        Path file = Files.writeString(temp.resolve("data"), "mine");
        assertRefused(() -> Stores.open(file.toString()), file + " is a file");
        assertRefused(() -> Stores.open(file.resolve("deeper").toString()), file + " is a file");
        assertEquals("mine", Files.readString(file));
    }

    @Test
    void aFolderThatCannotBeWrittenIsNamedWithTheUser() throws IOException {
        Path closed = Files.createDirectory(temp.resolve("closed"));
        Files.setPosixFilePermissions(closed, PosixFilePermissions.fromString("r-xr-xr-x"));
        // Root may write anywhere, unless it gives that right up.
        String[] wrapper = Files.isWritable(closed)
                ? new String[] {"setpriv", "--bounding-set=-dac_override", "--inh-caps=-dac_override"}
                : new String[0];
        assumeTrue(wrapper.length == 0 || Files.exists(Path.of("/usr/bin/setpriv")));

        try (var other = new OtherServer(closed, wrapper)) {
            String message = other.nextLine();
            assertTrue(message.contains("user " + System.getProperty("user.name")), message);
            assertTrue(message.contains("may not read and write " + closed), message);
        }
        assertEquals(Map.of(), files(closed));
    }

    private static void assertRefusedUntouched(Path world, String... phrases) throws IOException {
        Map<String, Integer> before = files(world);
        assertRefused(() -> Stores.openBeside(world.toString()));
        assertRefused(() -> Stores.snapshot(world.toString()));
        assertRefused(() -> Stores.open(world.toString()), phrases);
        assertEquals(before, files(world));
    }

    /** A hash of each file, by name. */
    static Map<String, Integer> files(Path folder) throws IOException {
        var hashes = new TreeMap<String, Integer>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                hashes.put(file.getFileName().toString(), Arrays.hashCode(Files.readAllBytes(file)));
            }
        }
        return hashes;
    }
}
