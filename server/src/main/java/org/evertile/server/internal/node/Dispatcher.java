package org.evertile.server.internal.node;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.evertile.server.internal.engine.Engine;
import org.evertile.server.internal.mail.GatewayId;
import org.evertile.server.internal.mail.ToGateway;
import org.evertile.server.internal.metrics.Metrics;
import org.evertile.server.internal.transport.GatewayLoop;

/** Takes each tick's mail to the gateways' loops, and times the tick until all of them have written it out. */
final class Dispatcher implements Engine.Outlets {
    /** Gateways that are this far behind stop the clock, so that their mail cannot pile up. */
    private static final int MAX_UNWRITTEN_TICKS = 100;

    private final List<GatewayLoop> gateways;
    private final Metrics metrics;
    private final AtomicInteger unwrittenTicks = new AtomicInteger();

    /** What each gateway calls when it has written the present tick out. Only the tick's thread touches it. */
    private Runnable whenWritten = () -> {};

    /** The list may be filled later, before the first tick. */
    Dispatcher(List<GatewayLoop> gateways, Metrics metrics) {
        this.gateways = gateways;
        this.metrics = metrics;
    }

    /** Returns false if the tick must be left out. */
    boolean begin(long dueNanos) {
        if (unwrittenTicks.get() >= MAX_UNWRITTEN_TICKS) {
            return false;
        }
        unwrittenTicks.incrementAndGet();
        var writing = new AtomicInteger(gateways.size());
        whenWritten = () -> {
            if (writing.decrementAndGet() == 0) {
                unwrittenTicks.decrementAndGet();
                metrics.tickTook(System.nanoTime() - dueNanos);
            }
        };
        return true;
    }

    @Override
    public void deliver(GatewayId gateway, long tick, List<ToGateway> mail) {
        gateways.get(gateway.index()).deliver(tick, mail, whenWritten);
    }
}
