package org.evertile.world.internal.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A world whose files are moved, deleted or replaced under a running server. */
class VanishingFilesTest extends StoreStory {
    private final Path folder;
    private final Path away;

    VanishingFilesTest(@TempDir Path temp) {
        super(temp.resolve("world").toString());
        folder = Path.of(location);
        away = temp.resolve("away");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "world.db", "world.db-wal", "world.db-shm"})
    void nothingIsSavedUntilWhatWasMovedIsBack(String name) throws IOException {
        save(1, "before");
        Files.move(folder.resolve(name), away);

        assertFalse(assertRefused(() -> save(1, "lost"), "is gone").isDamage());
        assertRefused(store::probe, "is gone");
        assertRefused(() -> counters(HOME), "is gone");
        assertEquals("before", content());
        assertFalse(Files.exists(folder.resolve(name)));

        Files.move(away, folder.resolve(name));
        store.probe();
        save(1, "after");
        restart();
        assertEquals("after", content());
    }

    @Test
    void anotherWorldInItsPlaceIsNeitherReadNorWritten() throws IOException {
        save(1, "mine");
        Files.move(folder, away);
        Stores.open(location).close();
        Map<String, Integer> other = SqliteFolderTest.files(folder);

        assertRefused(() -> save(1, "astray"), "another file has taken its place");
        assertEquals("mine", content());
        store.close();
        assertEquals(other, SqliteFolderTest.files(folder));

        store = Stores.open(away.toString());
        assertEquals("mine", content());
    }

    @Test
    void aCleanStopSavesWhatADeletedLogHeld() throws IOException {
        save(1, "only in the log");
        Files.delete(folder.resolve("world.db-wal"));
        assertRefused(() -> save(1, "lost"), "stop the server cleanly");
        restart();
        assertEquals("only in the log", content());
    }

    @Test
    void aCommitDuringWhichTheFileWentIsNotReportedAsSaved() {
        long id = guest("Ada");
        assertRefused(
                () -> store.accounts().update(id, account -> {
                    assertTrue(folder.toFile().renameTo(away.toFile()));
                    return account.withRole(Role.ADMIN);
                }),
                "is gone");
    }

    @Test
    void aDeletedLockFileDoesNotLetTwoServersWrite() throws IOException {
        store.beginRun();
        Files.delete(folder.resolve("world.lock"));
        try (Store second = Stores.open(location)) {
            second.beginRun();
            assertRefused(() -> save(1, "stale"), "another server has run");
        }
    }

    @Test
    void deletedSecretsAreNotLeftInTheFile() throws IOException {
        long leaver = guest("Leaver");
        long stayer = guest("Stayer");
        store.accounts().update(leaver, account -> account.withPasswordHash("the leaver's old hash"));
        store.accounts().update(stayer, account -> account.withPasswordHash("the stayer's old hash, which is long"));
        restart();
        store.accounts().delete(leaver);
        store.accounts().update(stayer, account -> account.withPasswordHash("new hash"));
        store.close();

        String bytes = Files.readString(folder.resolve("world.db"), ISO_8859_1);
        assertTrue(bytes.contains("new hash"));
        assertFalse(bytes.contains("old hash") || bytes.contains("Leaver"));
    }
}
