package org.evertile.server.internal.engine;

import io.netty.util.concurrent.DefaultThreadFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/** Shares the work of a tick between the calling thread and some helpers. */
public final class Crew implements AutoCloseable {
    private final int helperCount;
    private final ExecutorService helpers;

    /** A crew of one starts no thread. */
    public Crew(int threads) {
        helperCount = threads - 1;
        helpers = Executors.newFixedThreadPool(Math.max(1, helperCount), new DefaultThreadFactory("region", true));
    }

    /** Returns when the work has been done for every item. Whoever is free takes the next, so uneven items even out. */
    <T> void forEach(List<T> items, Consumer<T> work) {
        var next = new AtomicInteger();
        Runnable share = () -> {
            for (int i = next.getAndIncrement(); i < items.size(); i = next.getAndIncrement()) {
                work.accept(items.get(i));
            }
        };
        var shares = new ArrayList<CompletableFuture<Void>>();
        for (int i = 0; i < Math.min(helperCount, items.size() - 1); i++) {
            shares.add(CompletableFuture.runAsync(share, helpers));
        }
        share.run();
        shares.forEach(CompletableFuture::join);
    }

    @Override
    public void close() {
        helpers.shutdown();
    }
}
