package org.evertile.demo.internal.bots;

import java.time.Duration;
import java.util.List;
import org.evertile.protocol.client.ServerAddress;
import org.jspecify.annotations.Nullable;

/**
 * A load test as the user asked for it.
 *
 * @param patience how long to wait, after measuring, for each kind of answer that is still due
 * @param adminToken null if the bots are ordinary guests
 */
record Plan(
        List<ServerAddress> servers,
        int count,
        Scene scene,
        Duration warmup,
        Duration window,
        Duration patience,
        int joinsPerSecond,
        int threads,
        @Nullable String adminToken) {
    private static final int BOTS_PER_INSPECTOR = 50;

    boolean asOperators() {
        return adminToken != null;
    }

    ServerAddress serverOf(int bot) {
        return servers.get(bot % servers.size());
    }

    /** Counted server by server, so that none goes unchecked. */
    boolean keepsReplica(int bot) {
        return bot / servers.size() % BOTS_PER_INSPECTOR == 0;
    }
}
