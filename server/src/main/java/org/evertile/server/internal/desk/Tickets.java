package org.evertile.server.internal.desk;

import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import org.evertile.server.internal.mail.Lost;
import org.evertile.server.internal.mail.RegionPos;
import org.evertile.server.internal.mail.ToDesk;

/** Matches answers with the requests that wait for them, and asks again when a request may have been lost. Thread-safe. */
final class Tickets {
    private record Waiting(RegionPos asked, LongConsumer ask, CompletableFuture<ToDesk> answer) {}

    private final AtomicLong last;

    /** In the order of asking, which a repeat must keep. */
    private final Map<Long, Waiting> waiting = new ConcurrentSkipListMap<>();

    Tickets(int node) {
        last = new AtomicLong((long) node << Integer.SIZE);
    }

    /** Has {@code ask} send a request under a new ticket. The future completes on the tick's thread. */
    CompletableFuture<ToDesk> issue(RegionPos asked, LongConsumer ask) {
        long ticket = last.incrementAndGet();
        var request = new Waiting(asked, ask, new CompletableFuture<>());
        waiting.put(ticket, request);
        ask.accept(ticket);
        return request.answer();
    }

    void deliver(ToDesk answer) {
        Waiting request = waiting.remove(answer.ticket());
        if (request != null) {
            request.answer().complete(answer);
        }
    }

    void mend(Lost lost) {
        waiting.forEach((ticket, request) -> {
            if (request.asked().equals(lost.region())) {
                request.ask().accept(ticket);
            }
        });
    }
}
