package org.evertile.server.internal.storage;

import java.util.concurrent.atomic.AtomicBoolean;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Whether one kind of work on the store is failing. The log hears when that starts and ends, and no more. Thread-safe. */
final class Outage {
    private static final Logger LOG = LoggerFactory.getLogger(Outage.class);

    private final String work;
    private final AtomicBoolean on = new AtomicBoolean();

    Outage(String work) {
        this.work = work;
    }

    void failed(RuntimeException cause) {
        if (!on.getAndSet(true)) {
            LOG.error("{} failed, and will be tried again each second: {}", work, cause.getMessage());
        }
    }

    void worked() {
        if (on.getAndSet(false)) {
            LOG.info("{} works again.", work);
        }
    }

    boolean isOn() {
        return on.get();
    }
}
