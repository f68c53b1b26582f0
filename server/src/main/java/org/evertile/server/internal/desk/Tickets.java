package org.evertile.server.internal.desk;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import org.evertile.server.internal.mail.ToDesk;
import org.evertile.server.internal.rules.RefusedException;

/** Matches regions' answers with the requests that wait for them. Thread-safe. */
final class Tickets {
    /** For a request whose answer nobody waits for. */
    static final long NOBODY = 0;

    private record Waiting(int count, List<ToDesk> answers, CompletableFuture<List<ToDesk>> all) {}

    private final AtomicLong last = new AtomicLong(NOBODY);
    private final Map<Long, Waiting> waiting = new ConcurrentHashMap<>();

    /** Has {@code ask} send out so many requests under one ticket. The future completes on the tick's thread. */
    CompletableFuture<List<ToDesk>> issue(int count, LongConsumer ask) {
        long ticket = last.incrementAndGet();
        var request = new Waiting(count, new ArrayList<>(), new CompletableFuture<>());
        waiting.put(ticket, request);
        ask.accept(ticket);
        return request.all();
    }

    /** Only the tick's thread may call it. */
    void deliver(ToDesk answer) {
        Waiting request = waiting.get(answer.ticket());
        if (request == null) {
            return;
        }
        request.answers().add(answer);
        if (request.answers().size() < request.count()) {
            return;
        }
        waiting.remove(answer.ticket());
        for (ToDesk each : request.answers()) {
            if (each instanceof ToDesk.Failed failed) {
                request.all().completeExceptionally(new RefusedException(failed.reason()));
            }
        }
        request.all().complete(request.answers());
    }

    int count() {
        return waiting.size();
    }
}
