package org.evertile.demo.internal.bots;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Stream;
import org.evertile.protocol.client.Connector;

/**
 * The bots of one thread, with one timer for them all. They take their beats in turn, evenly spaced, so the server gets
 * a steady stream and no bursts. A beat that is late is still taken, with the time when it was due.
 */
final class Troop implements AutoCloseable {
    /** Waking more often would cost more than the beats themselves. */
    private static final long MIN_SLEEP_NANOS = 1_000_000;

    private final Connector connector = new Connector(1);
    private final List<Bot> bots;
    private final long beatNanos;
    private long roundNanos = System.nanoTime();
    private int next;

    Troop(List<Bot> bots, long beatNanos) {
        this.bots = bots;
        this.beatNanos = beatNanos;
    }

    void start() {
        connector.executor().execute(this::wake);
    }

    CompletableFuture<Boolean> join(int member) {
        return bots.get(member).join(connector);
    }

    /** Works on the bots from another thread. Every beat that is due by now is taken first. */
    <T> CompletableFuture<T> ask(Function<Stream<Bot>, T> question) {
        return CompletableFuture.supplyAsync(
                () -> {
                    takeDueBeats();
                    return question.apply(bots.stream());
                },
                connector.executor());
    }

    @Override
    public void close() {
        connector.close();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A beat that throws stays due, and throws again in ask().
    private void wake() {
        takeDueBeats();
        long sleep = Math.max(MIN_SLEEP_NANOS, nextDue() - System.nanoTime());
        connector.executor().schedule(this::wake, sleep, TimeUnit.NANOSECONDS);
    }

    private void takeDueBeats() {
        long now = System.nanoTime();
        for (long due = nextDue(); due - now <= 0; due = nextDue()) {
            bots.get(next).beat(due, now);
            if (++next == bots.size()) {
                next = 0;
                roundNanos += beatNanos;
            }
        }
    }

    private long nextDue() {
        return roundNanos + beatNanos * next / bots.size();
    }
}
