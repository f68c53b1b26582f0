package org.evertile.server.internal.fault;

import static org.junit.jupiter.api.Assertions.assertFalse;

import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.evertile.world.internal.store.LocalPostgres;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(value = 10, unit = TimeUnit.MINUTES)
class PostgresRestartTest {
    @TempDir
    Path scratch;

    @Test
    void aBusyServerOutlivesEndedConnectionsAndACrashOfTheDatabase() throws Exception {
        try (var postgres = new LocalPostgres();
                var site = new Site(scratch, postgres.newWorld())) {
            postgres.endConnections();
            site.awaitRecovery();

            postgres.crash();
            site.awaitOutage();
            postgres.start();
            site.awaitRecovery();

            assertFalse(site.server.log().contains(LocalPostgres.PASSWORD), site.server::log);
            site.checkThatNothingIsLost();
        }
    }
}
