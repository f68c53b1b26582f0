package org.evertile.server.internal.gateway;

import java.util.ArrayList;
import java.util.List;
import org.evertile.protocol.internal.wire.Wire;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.server.internal.metrics.Meters;

/** Keeps a gateway's time, and ends its tick with one write to each client that is due one. */
final class Dispatch {
    final Meters meters;
    private final List<Outgoing> pending = new ArrayList<>();

    /**
     * Those of the pending who have an answer coming. They are few, and go first: in a crowd the whole round takes half a
     * tick, which would be added to the time that an input takes. The benchmark {@code evertile-crowd} shows it.
     */
    private final List<Outgoing> answered = new ArrayList<>();

    private long tick;
    private long encodedTick = -1;
    private byte[] tickMessage = {};

    Dispatch(Meters meters) {
        this.meters = meters;
    }

    long tick() {
        return tick;
    }

    void advanceTo(long newTick) {
        tick = newTick;
    }

    void enlist(Outgoing outgoing) {
        pending.add(outgoing);
    }

    void hurry(Outgoing outgoing) {
        answered.add(outgoing);
    }

    byte[] tickMessage(long of) {
        if (of != encodedTick) {
            encodedTick = of;
            tickMessage = Wire.encode(new ServerMessage.Tick(of));
        }
        return tickMessage;
    }

    void writeDue() {
        answered.forEach(Outgoing::write);
        answered.clear();
        int kept = 0;
        for (int i = 0; i < pending.size(); i++) {
            Outgoing outgoing = pending.get(i);
            if (outgoing.isDue()) {
                outgoing.write();
            } else {
                pending.set(kept++, outgoing);
            }
        }
        pending.subList(kept, pending.size()).clear();
    }
}
