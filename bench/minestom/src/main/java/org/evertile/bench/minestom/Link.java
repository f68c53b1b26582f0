package org.evertile.bench.minestom;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import net.minestom.server.network.ConnectionState;
import net.minestom.server.network.NetworkBuffer;
import net.minestom.server.network.packet.PacketRegistry;
import net.minestom.server.network.packet.PacketVanilla;
import net.minestom.server.network.packet.PacketWriting;
import net.minestom.server.network.packet.client.ClientPacket;

/**
 * One bot's connection, cut into packets. A crowd receives millions of packets a second, so they are only named here,
 * and whoever wants one reads its fields.
 */
final class Link {
    interface Receiver {
        /** {@code fields} is positioned after the packet's id. */
        void receive(Class<?> type, ByteBuffer fields) throws IOException;
    }

    /** The largest packet, the list of tags, is well under this. */
    private static final int INBOX_BYTES = 256 * 1024;

    private static final int OUTBOX_BYTES = 16 * 1024;
    private static final int INCOMPLETE = -1;

    private final SocketChannel channel;
    private final ByteBuffer inbox = ByteBuffer.allocateDirect(INBOX_BYTES);
    private final ByteBuffer outbox = ByteBuffer.allocateDirect(OUTBOX_BYTES);
    private final MemorySegment outboxMemory = MemorySegment.ofBuffer(outbox);
    private ConnectionState state = ConnectionState.HANDSHAKE;
    private PacketRegistry<?> incoming = PacketVanilla.SERVER_PACKET_PARSER.login();
    private int compressionThreshold;

    Link(SocketChannel channel) {
        this.channel = channel;
    }

    void compressFrom(int threshold) {
        compressionThreshold = threshold;
    }

    /** Keeps the packet until {@link #flush}. */
    void send(ClientPacket packet) throws IOException {
        if (outbox.position() > OUTBOX_BYTES / 2) {
            throw new IOException("The server has stopped reading");
        }
        NetworkBuffer buffer = NetworkBuffer.wrap(outboxMemory, 0, outbox.position());
        PacketWriting.writeFramedPacket(buffer, state, packet, compressionThreshold);
        outbox.position((int) buffer.writeIndex());
        state = PacketVanilla.nextClientState(packet, state);
        incoming = PacketVanilla.SERVER_PACKET_PARSER.stateRegistry(state);
    }

    void flush() throws IOException {
        if (outbox.position() > 0) {
            channel.write(outbox.flip());
            outbox.compact();
        }
    }

    /** Returns the number of bytes that came. */
    int read(Receiver receiver) throws IOException {
        int bytes = channel.read(inbox);
        if (bytes < 0) {
            throw new EOFException("The server closed the connection");
        }
        inbox.flip();
        for (int end = endOfNextPacket(); end != INCOMPLETE; end = endOfNextPacket()) {
            // Every packet that a bot needs is too short to be compressed.
            if (compressionThreshold == 0 || varInt(inbox) == 0) {
                receiver.receive(incoming.packetInfo(varInt(inbox)).packetClass(), inbox);
            }
            inbox.position(end);
        }
        if (!inbox.compact().hasRemaining()) {
            throw new IOException("A packet is longer than " + INBOX_BYTES + " bytes");
        }
        return bytes;
    }

    void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static int varInt(ByteBuffer in) {
        int value = 0;
        for (int shift = 0; in.hasRemaining(); shift += 7) {
            byte next = in.get();
            value |= (next & 0x7F) << shift;
            if (next >= 0) {
                return value;
            }
        }
        return INCOMPLETE;
    }

    /** Consumes the packet's length, but only if the whole packet is there. */
    private int endOfNextPacket() {
        int start = inbox.position();
        int length = varInt(inbox);
        if (length == INCOMPLETE || length > inbox.remaining()) {
            inbox.position(start);
            return INCOMPLETE;
        }
        return inbox.position() + length;
    }
}
