package org.evertile.server.internal.engine;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.evertile.server.internal.rules.Rules;

/** The thread that keeps the game's time. */
public final class Ticker implements AutoCloseable {
    private static final long TICK_NANOS = TimeUnit.SECONDS.toNanos(1) / Rules.TICKS_PER_SECOND;

    /** A short delay is made up for, so that clients' clocks stay right. After a long one, the lost time is let go. */
    private static final long MAX_ARREARS_NANOS = 5 * TICK_NANOS;

    private final Thread thread;
    private volatile boolean running = true;

    /** {@code tick} is given the {@link System#nanoTime} at which it was due. If it throws, time stops. */
    public Ticker(LongConsumer tick, Consumer<Throwable> onFailure) {
        thread = new Thread(() -> run(tick), "tick");
        thread.setUncaughtExceptionHandler((ignored, failure) -> onFailure.accept(failure));
    }

    public void start() {
        thread.start();
    }

    @Override
    public void close() {
        running = false;
        try {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void run(LongConsumer tick) {
        long dueNanos = System.nanoTime();
        while (running) {
            long earlyNanos = dueNanos - System.nanoTime();
            if (earlyNanos > 0) {
                LockSupport.parkNanos(earlyNanos);
                continue;
            }
            tick.accept(dueNanos);
            dueNanos += TICK_NANOS;
            if (System.nanoTime() - dueNanos > MAX_ARREARS_NANOS) {
                dueNanos = System.nanoTime();
            }
        }
    }
}
