package org.evertile.server.internal.fault;

import java.time.Duration;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;

/** Waits that are long enough for an overloaded machine, and short on a quiet one. */
final class Patience {
    static final Duration LIMIT = Duration.ofSeconds(90);

    private Patience() {}

    static ConditionFactory patiently(String what) {
        return Awaitility.await(what).atMost(LIMIT).pollDelay(Duration.ZERO).pollInterval(Duration.ofMillis(25));
    }
}
