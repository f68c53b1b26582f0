package org.evertile.server.internal.fault;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.evertile.world.internal.store.LocalPostgres;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A backup that is taken while people build holds every edit that was acknowledged before it began. */
@Timeout(value = 10, unit = TimeUnit.MINUTES)
class BackupTest {
    @TempDir
    Path scratch;

    @Test
    void ofSqlite() throws Exception {
        backUpAndCheck(scratch.resolve("world").toString());
    }

    @Test
    void ofPostgres() throws Exception {
        try (var postgres = new LocalPostgres()) {
            backUpAndCheck(postgres.newWorld());
        }
    }

    private void backUpAndCheck(String world) throws IOException {
        String backup = scratch.resolve("backup").toString();
        try (var site = new Site(scratch, world)) {
            long promised = site.ledger.acknowledged();
            try (var copy = new Command(scratch, "copy", "--from", world, "--to", backup)) {
                copy.awaitSuccess();
            }
            assertTrue(site.ledger.acknowledged() > promised, "Building stopped for the backup.");
            site.kill();

            try (var restored = new ServerProcess(scratch, backup)) {
                site.ledger.check(restored.admin(), promised);
            }
        }
    }
}
