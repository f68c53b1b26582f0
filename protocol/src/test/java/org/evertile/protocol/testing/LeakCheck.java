package org.evertile.protocol.testing;

import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.ByteBufUtil;
import io.netty.util.ResourceLeakDetector;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * Fails a test class that lost a Netty buffer without releasing it. JUnit finds this extension by itself in every module
 * that has it on the class path.
 */
public final class LeakCheck implements BeforeAllCallback, AfterAllCallback {
    private final List<String> leaks = new CopyOnWriteArrayList<>();

    @Override
    public void beforeAll(ExtensionContext context) {
        // The build sets the level too, but an IDE does not.
        ResourceLeakDetector.setLevel(ResourceLeakDetector.Level.PARANOID);
        ByteBufUtil.setLeakListener((type, accesses) -> leaks.add(type + accesses));
    }

    @Override
    public void afterAll(ExtensionContext context) throws InterruptedException {
        // The JVM queues one collection's references in any order, but all of them before the next collection's.
        collectGarbage();
        collectGarbage();
        // Netty looks for leaks only when it tracks a new buffer.
        ByteBufAllocator.DEFAULT.directBuffer(1).release();

        List<String> found = List.copyOf(leaks);
        leaks.clear();
        if (!found.isEmpty()) {
            throw new AssertionError("A buffer was never released: " + String.join("\n", found));
        }
    }

    private static void collectGarbage() throws InterruptedException {
        var queue = new ReferenceQueue<Object>();
        var canary = new WeakReference<>(new Object(), queue);
        do {
            System.gc();
        } while (!canary.equals(queue.remove(100)));
    }
}
