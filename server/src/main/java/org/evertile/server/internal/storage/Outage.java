package org.evertile.server.internal.storage;

import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Whether one kind of work on the store is failing. The log hears when that starts and ends, and no more. Thread-safe. */
final class Outage {
    private static final Logger LOG = LoggerFactory.getLogger(Outage.class);

    private final String work;
    private final AtomicReference<@Nullable String> cause = new AtomicReference<>();

    Outage(String work) {
        this.work = work;
    }

    void failed(RuntimeException failure) {
        if (cause.getAndSet(String.valueOf(failure.getMessage())) == null) {
            LOG.error("{} failed, and will be tried again each second: {}", work, failure.getMessage());
        }
    }

    void worked() {
        if (cause.getAndSet(null) != null) {
            LOG.info("{} works again.", work);
        }
    }

    /** Null while the work succeeds. */
    @Nullable
    String cause() {
        return cause.get();
    }
}
