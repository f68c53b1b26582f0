package org.evertile.server.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.evertile.world.internal.store.NewAccount;
import org.evertile.world.internal.store.Role;
import org.evertile.world.internal.store.Store;
import org.evertile.world.internal.store.Stores;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CopyCommandTest {
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    private int copy(String from, String to) {
        return Main.commandLine()
                .setOut(new PrintWriter(out, true))
                .setErr(new PrintWriter(err, true))
                .execute("copy", "--from", from, "--to", to);
    }

    @Test
    void anOpenWorldIsBackedUpOnceAndTheBackupIsNotOverwritten(@TempDir Path temp) {
        String live = temp.resolve("data").toString();
        String backup = temp.resolve("backups/monday").toString();
        try (Store store = Stores.open(live)) {
            store.accounts().findOrCreate(List.of(new NewAccount("ada", "Ada", Role.GUEST, null, List.of(), null, 0)));

            assertEquals(0, copy(live, backup), err::toString);
            assertTrue(out.toString().contains("verified it. Chunks: 0, edits: 0, accounts: 1"), out::toString);
            assertEquals(1, copy(live, backup));
            assertTrue(err.toString().startsWith("There is a world in " + backup + " already"), err::toString);
        }
        try (Store restored = Stores.open(backup)) {
            assertNotNull(restored.accounts().named("ada"));
        }
    }

    @Test
    void withoutASourceTheWorldOfTheSettingsIsCopied(@TempDir Path temp) throws IOException {
        Stores.open(temp.resolve("live").toString()).close();
        Path config =
                Files.writeString(temp.resolve("my.toml"), "[world]\nlocation = '" + temp.resolve("live") + "'\n");

        int status = Main.commandLine()
                .setOut(new PrintWriter(out, true))
                .execute(
                        "copy",
                        "--config",
                        config.toString(),
                        "--to",
                        temp.resolve("backup").toString());

        assertEquals(0, status);
        assertTrue(out.toString().startsWith("Copied " + temp.resolve("live")), out::toString);
    }

    @Test
    void anotherKindOfUrlIsBadInputAndIsNotRepeated(@TempDir Path temp) {
        assertEquals(2, copy(temp.toString(), "postgres://me:hunter2@127.0.0.1/world"));
        assertTrue(err.toString().startsWith("--to must be a folder"), err::toString);
        assertFalse(err.toString().contains("hunter2"));
    }
}
