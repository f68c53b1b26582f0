package org.evertile.server.internal.fault;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.TimeUnit;
import org.evertile.world.internal.store.LocalPostgres;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** {@code -Dkills} sets the number of rounds, and {@code -Dkills.seed} their seed. */
@Timeout(value = 1, unit = TimeUnit.DAYS) // There may be any number of rounds, and each wait has its own limit.
class KillTest {
    @TempDir
    Path scratch;

    @Test
    void nothingAcknowledgedIsLostOnSqlite() throws Exception {
        killAgainAndAgain(scratch.resolve("world").toString());
    }

    @Test
    void nothingAcknowledgedIsLostOnPostgres() throws Exception {
        try (var postgres = new LocalPostgres()) {
            killAgainAndAgain(postgres.newWorld());
        }
    }

    @Test
    void theCheckNoticesWhenTheLastCommitsAreLost() throws Exception {
        Path world = scratch.resolve("world");
        try (var site = new Site(scratch, world.toString())) {
            Path log = world.resolve("world.db-wal");
            long earlier = Files.size(log);
            site.buildForAWhile();
            site.kill();
            // As a disk would that only pretends to sync.
            try (var file = FileChannel.open(log, StandardOpenOption.WRITE)) {
                file.truncate(earlier);
            }
            site.restart();
            Admin admin = site.server.admin();

            var loss = assertThrows(AssertionError.class, () -> site.ledger.check(admin));

            assertTrue(loss.getMessage().startsWith("The world is wrong"), loss::getMessage);
        }
    }

    private void killAgainAndAgain(String world) throws Exception {
        try (var rounds = new KillRounds(scratch, world, Long.getLong("kills.seed", 1))) {
            System.out.println(rounds.run(Integer.getInteger("kills", 3)));
        }
    }
}
