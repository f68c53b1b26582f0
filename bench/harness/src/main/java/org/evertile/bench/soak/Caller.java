package org.evertile.bench.soak;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import org.evertile.protocol.internal.wire.Wire;
import org.evertile.protocol.message.ClientMessage.Hello;
import org.evertile.protocol.message.ClientMessage.Join;
import org.evertile.protocol.message.ServerMessage.Goodbye;
import org.evertile.protocol.message.ServerMessage.Welcome;

/** A client on a bare socket, which can do what the Java client will not: stop reading, or vanish. */
final class Caller implements AutoCloseable {
    /** A client may make up its own token, and these all make up the same. */
    static final String TOKEN = "a-token-that-was-made-up-for-the-soak";

    private static final byte[] SERVER = {127, 0, 0, 1};
    private static final int PATIENCE_MILLIS = 60_000;
    /** Small, so that what is not read piles up in the server and not here. */
    private static final int RECEIVE_BUFFER_BYTES = 8192;

    private final Socket socket = new Socket();

    /** Each number calls from a loopback address of its own, as players from all over would. */
    Caller(int port, int number) throws IOException {
        byte[] address = {127, (byte) (1 + (number >> 15)), (byte) (number >> 7), (byte) (1 + (number & 127))};
        try {
            socket.setReceiveBufferSize(RECEIVE_BUFFER_BYTES);
            socket.setSoTimeout(PATIENCE_MILLIS);
            socket.bind(new InetSocketAddress(InetAddress.getByAddress(address), 0));
            socket.connect(new InetSocketAddress(InetAddress.getByAddress(SERVER), port), PATIENCE_MILLIS);
        } catch (IOException e) {
            socket.close();
            throw e;
        }
    }

    static byte[] opening(Join join) {
        byte[] hello = Wire.encode(new Hello(Wire.VERSION, Wire.VERSION));
        return ByteBufUtil.getBytes(Unpooled.wrappedBuffer(Wire.tcpPreface(), hello, Wire.encode(join)));
    }

    /** Reads until {@code Welcome}, and no further. */
    void join(Join join) throws IOException {
        write(opening(join));
        ByteBuf received = Unpooled.buffer();
        while (received.writeBytes(socket.getInputStream(), RECEIVE_BUFFER_BYTES) > 0) {
            for (var next = Wire.readServer(received); next != null; next = Wire.readServer(received)) {
                if (next instanceof Welcome) {
                    return;
                } else if (next instanceof Goodbye goodbye) {
                    throw new IOException(goodbye.text());
                }
            }
        }
        throw new IOException("The server hung up before its Welcome.");
    }

    void write(byte[] bytes) throws IOException {
        socket.getOutputStream().write(bytes);
    }

    /** Says that nothing more will come, and reads until the server hangs up too. */
    void leaveInOrder() throws IOException {
        socket.shutdownOutput();
        socket.getInputStream().transferTo(OutputStream.nullOutputStream());
    }

    /** Resets the connection. */
    @Override
    public void close() throws IOException {
        try (socket) {
            socket.setSoLinger(true, 0);
        }
    }
}
