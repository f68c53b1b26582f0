package org.evertile.server.internal.admin;

import io.netty.handler.codec.http.HttpResponseStatus;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import org.evertile.server.internal.mail.ToDesk;

/** Matches regions' answers with the requests that wait for them. Thread-safe. */
public final class Tickets {
    /** For a request whose answer nobody waits for. */
    static final long NOBODY = 0;

    private static final int PATIENCE_SECONDS = 60;

    private final AtomicLong last = new AtomicLong(NOBODY);
    private final Map<Long, BlockingQueue<ToDesk>> waiting = new ConcurrentHashMap<>();

    public void deliver(ToDesk answer) {
        BlockingQueue<ToDesk> answers = waiting.get(answer.ticket());
        if (answers != null) {
            answers.add(answer);
        }
    }

    /** Has {@code ask} send out so many requests under one ticket, and blocks until all are answered. */
    List<ToDesk> await(int count, LongConsumer ask, String ifLate) {
        long ticket = last.incrementAndGet();
        var arriving = new LinkedBlockingQueue<ToDesk>();
        waiting.put(ticket, arriving);
        try {
            ask.accept(ticket);
            long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
            var answers = new ArrayList<ToDesk>();
            while (answers.size() < count) {
                ToDesk answer = arriving.poll(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
                if (answer == null) {
                    throw ApiException.unavailable(ifLate);
                } else if (answer instanceof ToDesk.Failed failed) {
                    throw new ApiException(HttpResponseStatus.INTERNAL_SERVER_ERROR, failed.reason());
                }
                answers.add(answer);
            }
            return answers;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw ApiException.unavailable(ifLate);
        } finally {
            waiting.remove(ticket);
        }
    }
}
