package org.evertile.server.internal.storage;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.evertile.server.internal.mail.Post;
import org.evertile.server.internal.mail.RegionPos;
import org.evertile.server.internal.mail.ToRegion;
import org.evertile.server.internal.mail.ToStorage;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.internal.store.History.Request;
import org.evertile.world.internal.store.Part;
import org.evertile.world.internal.store.Store;
import org.evertile.world.internal.store.StoreException;

/** Answers the regions' questions about what has been done before. One that fails is asked again. Thread-safe. */
final class Inquiries {
    private final Store store;
    private final Post post;
    private final Queue<ToStorage.Inquire> unanswered = new ConcurrentLinkedQueue<>();
    private final Queue<Runnable> toRetry = new ConcurrentLinkedQueue<>();
    private final Map<Executor, Line> lines = new ConcurrentHashMap<>();
    private final Outage outage = new Outage("Looking up an edit");

    Inquiries(Store store, Post post) {
        this.store = store;
        this.post = post;
    }

    /** Always with the same threads. */
    void ask(ToStorage.Inquire question, Executor threads) {
        unanswered.add(question);
        attempt(threads, this::answerTogether);
    }

    void ask(ToStorage.Verify question, Executor threads) {
        Part part = question.part();
        attempt(
                threads,
                () -> post.send(
                        question.region(),
                        new ToRegion.Verified(part, store.operations().isUnfinished(part.id()))));
    }

    void retry() {
        for (int left = toRetry.size(); left > 0; left--) {
            toRetry.remove().run();
        }
    }

    /** A node's death raises thousands of questions, and to answer one takes a walk through its chunk's history. */
    private void answerTogether() {
        List<ToStorage.Inquire> questions = List.copyOf(unanswered);
        var made = new HashSet<Request>();
        questions.stream()
                .collect(Collectors.groupingBy(Inquiries::chunkOf, LinkedHashMap::new, Collectors.toList()))
                .forEach((chunk, alike) -> made.addAll(madeIn(chunk, alike)));
        for (ToStorage.Inquire question : questions) {
            unanswered.remove();
            post.send(
                    RegionPos.of(chunkOf(question)),
                    new ToRegion.Inquired(question.inquiry(), made.contains(requestOf(question))));
        }
    }

    private Set<Request> madeIn(ChunkPos chunk, List<ToStorage.Inquire> questions) {
        Set<Request> requests = questions.stream().map(Inquiries::requestOf).collect(Collectors.toSet());
        long sinceMillis = questions.stream()
                .mapToLong(ToStorage.Inquire::sinceMillis)
                .min()
                .orElseThrow();
        try {
            return store.history().made(chunk, requests, sinceMillis);
        } catch (StoreException e) {
            // Damage never passes, and a second try of an edit that was made is most likely refused.
            if (e.isDamage()) {
                return Set.of();
            }
            throw e;
        }
    }

    private static ChunkPos chunkOf(ToStorage.Inquire question) {
        return ChunkPos.of(question.inquiry().at());
    }

    private static Request requestOf(ToStorage.Inquire question) {
        return new Request(question.inquiry().account(), question.inquiry().request());
    }

    private void attempt(Executor threads, Runnable work) {
        lines.computeIfAbsent(threads, Line::new).add(work);
    }

    /** Keeps the order of asking through failures and on any number of threads, for retries follow that order. */
    private final class Line {
        private final Executor threads;
        private final Queue<Runnable> waiting = new ConcurrentLinkedQueue<>();
        private final AtomicInteger owed = new AtomicInteger();

        Line(Executor threads) {
            this.threads = threads;
        }

        void add(Runnable work) {
            waiting.add(work);
            if (owed.getAndIncrement() == 0) {
                threads.execute(this::drain);
            }
        }

        private void drain() {
            try {
                do {
                    waiting.element().run();
                    waiting.remove();
                    outage.worked();
                } while (owed.decrementAndGet() > 0);
            } catch (StoreException e) {
                outage.failed(e);
                toRetry.add(() -> threads.execute(this::drain));
            }
        }
    }
}
