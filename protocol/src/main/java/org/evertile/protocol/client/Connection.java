package org.evertile.protocol.client;

import io.netty.channel.Channel;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.IntFunction;
import org.evertile.protocol.internal.wire.Wire;
import org.evertile.protocol.message.ClientMessage;
import org.evertile.protocol.message.ClientMessage.Dig;
import org.evertile.protocol.message.ClientMessage.Move;
import org.evertile.protocol.message.ClientMessage.Place;
import org.evertile.protocol.message.ClientMessage.Teleport;
import org.evertile.protocol.message.ClientMessage.Use;
import org.evertile.protocol.message.Direction;

/**
 * One player's line to a server. Thread-safe, and no method blocks. Each input returns the number that it was given,
 * which the server's {@code Moved}, {@code Done} or {@code Refused} repeats. What is sent after the end is dropped.
 */
@SuppressWarnings("FutureReturnValueIgnored") // A failed write or close reaches the listener as onClose.
public final class Connection implements AutoCloseable {
    private final Channel channel;
    private final Meter meter;
    // Netty lets a write from the event loop overtake one from another thread. One queue keeps inputs in order.
    private final Queue<byte[]> outbox = new ConcurrentLinkedQueue<>();
    private int lastSeq;

    Connection(Channel channel, Meter meter) {
        this.channel = channel;
        this.meter = meter;
    }

    /** Walks that way until the next move. */
    public int move(Direction direction) {
        return input(seq -> new Move(seq, direction, 0));
    }

    /** Empties one layer of a tile, counted from 0 at the bottom. */
    public int dig(int x, int y, int layer) {
        return input(seq -> new Dig(seq, x, y, layer));
    }

    /** Places the tile that is in a hotbar slot. */
    public int place(int x, int y, int slot) {
        return input(seq -> new Place(seq, x, y, slot));
    }

    /** Works whatever is on a tile, such as a door. */
    public int use(int x, int y) {
        return input(seq -> new Use(seq, x, y));
    }

    /** For operators, moderators and admins. */
    public int teleport(int x, int y) {
        return input(seq -> new Teleport(seq, x, y));
    }

    /** Sends a message that is not an input, such as {@code Say} or {@code Ping}. */
    public void send(ClientMessage message) {
        if (message instanceof ClientMessage.Input) {
            throw new IllegalArgumentException(
                    "The connection numbers inputs. Call move, dig, place, use or teleport.");
        }
        outbox.add(Wire.encode(message));
        flush();
    }

    /** All bytes received so far, WebSocket and TLS framing included. */
    public long bytesReceived() {
        return meter.bytes();
    }

    /** Leaves the game. Safe to repeat. */
    @Override
    public void close() {
        if (channel.isOpen()) {
            channel.close();
        }
    }

    private int input(IntFunction<ClientMessage> numbered) {
        int seq;
        synchronized (this) {
            outbox.add(Wire.encode(numbered.apply(lastSeq + 1)));
            seq = ++lastSeq;
        }
        flush();
        return seq;
    }

    private void flush() {
        if (!channel.isActive()) {
            outbox.clear();
        } else if (channel.eventLoop().inEventLoop()) {
            for (byte[] bytes = outbox.poll(); bytes != null; bytes = outbox.poll()) {
                channel.write(channel.alloc().ioBuffer(bytes.length).writeBytes(bytes), channel.voidPromise());
            }
            channel.flush();
        } else {
            channel.eventLoop().execute(this::flush);
        }
    }
}
