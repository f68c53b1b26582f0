package org.evertile.server.internal.gateway;

import java.util.ArrayList;
import java.util.List;
import org.evertile.protocol.internal.wire.Wire;
import org.evertile.protocol.message.ServerMessage;

/** Keeps a gateway's time, and ends its tick with one write to each client that is due one. */
final class Dispatch {
    private final List<Outgoing> pending = new ArrayList<>();
    private long tick;
    private long encodedTick = -1;
    private byte[] tickMessage = {};

    long tick() {
        return tick;
    }

    void advanceTo(long newTick) {
        tick = newTick;
    }

    void enlist(Outgoing outgoing) {
        pending.add(outgoing);
    }

    byte[] tickMessage(long of) {
        if (of != encodedTick) {
            encodedTick = of;
            tickMessage = Wire.encode(new ServerMessage.Tick(of));
        }
        return tickMessage;
    }

    void writeDue() {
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
