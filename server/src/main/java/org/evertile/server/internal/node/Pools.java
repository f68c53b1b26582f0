package org.evertile.server.internal.node;

import io.netty.util.concurrent.DefaultThreadFactory;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Makes a node's pools of threads. A job that throws is a bug, and fails the node. */
record Pools(Teardown teardown, Consumer<Throwable> onFailure) {
    /** For work whose senders bound it themselves. */
    Executor unbounded(String name, int threads) {
        return pool(name, threads, new LinkedBlockingQueue<>());
    }

    Executor bounded(String name, int threads, int waiting) {
        return pool(name, threads, new ArrayBlockingQueue<>(waiting));
    }

    private Executor pool(String name, int threads, BlockingQueue<Runnable> queue) {
        ThreadFactory named = new DefaultThreadFactory(name, true);
        var pool = new ThreadPoolExecutor(threads, threads, 0, TimeUnit.SECONDS, queue, work -> {
            Thread thread = named.newThread(work);
            thread.setUncaughtExceptionHandler((ignored, cause) -> onFailure.accept(cause));
            return thread;
        });
        return teardown.add(pool, Pools::shutDown);
    }

    // The store closes next, and work that is under way should not find it gone.
    private static void shutDown(ExecutorService pool) {
        pool.shutdownNow();
        try {
            pool.awaitTermination(1, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
