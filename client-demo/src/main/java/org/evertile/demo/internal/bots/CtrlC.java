package org.evertile.demo.internal.bots;

import java.util.concurrent.CompletableFuture;

/** Holds the end of the process back, on SIGINT or SIGTERM, so that what has been measured is audited and reported. */
final class CtrlC implements AutoCloseable {
    private final CompletableFuture<Boolean> reported = new CompletableFuture<>();
    private final Thread hook = new Thread(this::hold, "bots-ctrl-c");
    private volatile boolean pressed;

    /** Until this is called there is nothing to report, and a signal ends the process at once. */
    void defer() {
        Runtime.getRuntime().addShutdownHook(hook);
    }

    boolean wasPressed() {
        return pressed;
    }

    @Override
    public void close() {
        reported.complete(true);
    }

    private void hold() {
        pressed = true;
        reported.join();
    }
}
