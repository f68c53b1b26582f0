package org.evertile.server.internal.gateway;

import java.util.ArrayList;
import java.util.List;
import org.evertile.protocol.internal.wire.Wire;
import org.evertile.protocol.message.ServerMessage;

/** Ends a gateway's tick with one write to each client that has something coming, and none to the rest. */
final class Dispatch {
    private final List<Outgoing> due = new ArrayList<>();
    private long encodedTick = -1;
    private byte[] tickMessage = {};

    void enlist(Outgoing outgoing) {
        due.add(outgoing);
    }

    byte[] tickMessage(long tick) {
        if (tick != encodedTick) {
            encodedTick = tick;
            tickMessage = Wire.encode(new ServerMessage.Tick(tick));
        }
        return tickMessage;
    }

    void writeAll(long tick) {
        for (int i = 0; i < due.size(); i++) {
            due.get(i).write(tick);
        }
        due.clear();
    }
}
