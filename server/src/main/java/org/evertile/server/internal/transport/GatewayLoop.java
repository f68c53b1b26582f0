package org.evertile.server.internal.transport;

import io.netty.util.concurrent.EventExecutor;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import org.evertile.server.internal.gateway.Gateway;
import org.evertile.server.internal.mail.ToGateway;

/** A gateway on its event loop. Any thread may call this; the gateway itself only ever runs on the loop. */
public final class GatewayLoop {
    private record Delivery(long tick, List<ToGateway> mail, Runnable whenWritten) {}

    final Gateway gateway;
    final EventExecutor loop;

    private final Consumer<Throwable> onFailure;
    private final Queue<Delivery> deliveries = new ConcurrentLinkedQueue<>();

    public GatewayLoop(Gateway gateway, EventExecutor loop, Consumer<Throwable> onFailure) {
        this.gateway = gateway;
        this.loop = loop;
        this.onFailure = onFailure;
    }

    public void deliver(long tick, List<ToGateway> mail, Runnable whenWritten) {
        deliveries.add(new Delivery(tick, mail, whenWritten));
        loop.execute(this::catchUp);
    }

    /** Returns when every client has been told. */
    public void stop() {
        loop.submit(gateway::stop).awaitUninterruptibly();
    }

    // A loop that has fallen behind sends several ticks in one write, which is what lets it get ahead again.
    private void catchUp() {
        if (deliveries.isEmpty()) {
            return;
        }
        try {
            var taken = new ArrayList<Runnable>();
            for (Delivery next = deliveries.poll(); next != null; next = deliveries.poll()) {
                gateway.take(next.tick(), next.mail());
                taken.add(next.whenWritten());
            }
            gateway.flush();
            taken.forEach(Runnable::run);
        } catch (RuntimeException | Error e) {
            onFailure.accept(e);
        }
    }
}
