package org.evertile.server.internal.gateway;

import it.unimi.dsi.fastutil.objects.ObjectArrayList;
import java.util.List;
import org.evertile.protocol.internal.wire.Wire;
import org.evertile.protocol.message.ServerMessage;

/** What one client is to be sent at the end of this tick. It holds the shared frames themselves, not copies. */
final class Outgoing {
    private final Link link;
    private final Dispatch dispatch;
    private final List<byte[]> messages = new ObjectArrayList<>();
    private int bytes;

    /** The tick that the client takes cell frames to speak of. */
    private long toldTick = -1;

    private long lastWriteTick;

    Outgoing(Link link, Dispatch dispatch) {
        this.link = link;
        this.dispatch = dispatch;
    }

    void add(ServerMessage message) {
        add(Wire.encode(message));
    }

    void add(byte[] message) {
        if (bytes == 0) {
            dispatch.enlist(this);
        }
        messages.add(message);
        bytes += message.length;
    }

    /** Adds a message that speaks of a certain tick. */
    void add(byte[] message, long tick) {
        if (tick != toldTick) {
            addTick(tick);
        }
        add(message);
    }

    void addTick(long tick) {
        toldTick = tick;
        add(dispatch.tickMessage(tick));
    }

    long lastWriteTick() {
        return lastWriteTick;
    }

    void write(long tick) {
        if (bytes > 0) {
            link.write(messages, bytes);
            messages.clear();
            bytes = 0;
            lastWriteTick = tick;
        }
    }
}
