package org.evertile.server.internal.fault;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.Statement;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A busy server loses its SQLite storage for a while. */
@Timeout(value = 10, unit = TimeUnit.MINUTES)
class OutageTest {
    @TempDir
    Path scratch;

    @Test
    void aFullDiskIsWaitedOutAndAKillWhileItIsFullLosesNothing() throws Exception {
        try (var disk = new SmallDisk(scratch);
                var site = new Site(scratch, disk.root.resolve("world").toString())) {
            disk.fill();
            site.awaitOutage();
            assertTrue(site.server.log().contains("full"), site.server::log);
            disk.free();
            site.awaitRecovery();

            disk.fill();
            site.awaitOutage();
            site.kill();
            disk.free();
            site.restart();

            site.ledger.check(site.server.admin());
        }
    }

    @Test
    void aLockHeldByAnotherProgramIsWaitedOut() throws Exception {
        Path world = scratch.resolve("world");
        try (var site = new Site(scratch, world.toString())) {
            try (var other = DriverManager.getConnection("jdbc:sqlite:" + world.resolve("world.db"));
                    Statement sql = other.createStatement()) {
                sql.execute("PRAGMA busy_timeout = " + Patience.LIMIT.toMillis());
                sql.execute("BEGIN IMMEDIATE");
                site.awaitOutage();
                assertTrue(site.server.log().contains("locked"), site.server::log);
            }
            site.awaitRecovery();

            site.checkThatNothingIsLost();
        }
    }

    @Test
    void aFolderThatIsMovedAwayIsWaitedForAndNotMadeAnew() throws Exception {
        Path world = scratch.resolve("world");
        try (var site = new Site(scratch, world.toString())) {
            Path away = Files.move(world, scratch.resolve("away"));
            site.awaitOutage();
            assertFalse(Files.exists(world));
            Files.move(away, world);
            site.awaitRecovery();

            site.checkThatNothingIsLost();
        }
    }
}
