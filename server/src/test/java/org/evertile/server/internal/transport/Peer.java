package org.evertile.server.internal.transport;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import org.evertile.protocol.internal.wire.Wire;
import org.evertile.protocol.message.ClientMessage;
import org.evertile.protocol.message.ServerMessage;

/** A client that is spelled out byte by byte, from any loopback address. */
final class Peer implements AutoCloseable {
    static final int CONTINUATION = 0x00;
    static final int BINARY = 0x82;
    static final int CLOSE = 0x88;
    static final int PING = 0x89;
    static final int PONG = 0x8A;

    record Answer(int status, Map<String, String> headers, String body) {}

    private ByteBuf received = Unpooled.EMPTY_BUFFER;
    private Socket socket = new Socket();
    private boolean webSocket;

    @SuppressWarnings("AddressSelection") // It is given as digits.
    Peer(String from, InetSocketAddress to) throws IOException {
        socket.setReceiveBufferSize(4096);
        socket.setTcpNoDelay(true);
        socket.setSoTimeout(30_000);
        socket.bind(new InetSocketAddress(from, 0));
        socket.connect(to);
    }

    Peer secure(SSLContext trust, String version) throws IOException {
        var tls = (SSLSocket) trust.getSocketFactory().createSocket(socket, "127.0.0.1", socket.getPort(), true);
        socket = tls;
        tls.setEnabledProtocols(new String[] {version});
        tls.startHandshake();
        return this;
    }

    Peer secure(SSLContext trust) throws IOException {
        return secure(trust, "TLSv1.3");
    }

    SSLSocket tls() {
        return (SSLSocket) socket;
    }

    String serverName() throws IOException {
        return tls().getSession().getPeerPrincipal().getName();
    }

    Peer send(byte[] bytes) throws IOException {
        socket.getOutputStream().write(bytes);
        return this;
    }

    Peer send(String text) throws IOException {
        return send(text.getBytes(StandardCharsets.ISO_8859_1));
    }

    Peer send(ClientMessage message) throws IOException {
        return send(webSocket ? frame(BINARY, Wire.encode(message)) : Wire.encode(message));
    }

    /** The request has the server's address as its Host, unless the headers start with another. */
    String request(String path, String... headers) {
        boolean hasHost = headers.length > 0 && headers[0].startsWith("Host:");
        return "GET " + path + " HTTP/1.1\r\n" + (hasHost ? "" : "Host: 127.0.0.1:" + socket.getPort() + "\r\n")
                + Stream.of(headers).map(header -> header + "\r\n").collect(Collectors.joining()) + "\r\n";
    }

    Answer get(String path, String... headers) throws IOException {
        return send(request(path, headers)).answer();
    }

    Answer tryUpgrade(String path, String... headers) throws IOException {
        Stream<String> upgrade = Stream.of(
                "Connection: keep-alive, Upgrade",
                "Upgrade: websocket",
                "Sec-WebSocket-Version: 13",
                "Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==");
        Answer answer = get(path, Stream.concat(Stream.of(headers), upgrade).toArray(String[]::new));
        webSocket = answer.status() == 101;
        return answer;
    }

    Peer upgrade(String path, String... headers) throws IOException {
        Answer answer = tryUpgrade(path, headers);
        assertEquals(101, answer.status(), answer.body());
        return this;
    }

    Peer speakTcp() throws IOException {
        return send(Wire.tcpPreface());
    }

    Peer askToJoin(String name) throws IOException {
        return send(new ClientMessage.Hello(Wire.VERSION, Wire.VERSION))
                .send(new ClientMessage.Join(name, "", List.of(), null));
    }

    Peer join(String name) throws IOException {
        askToJoin(name).next(ServerMessage.Welcome.class);
        return this;
    }

    void assertIsPlaying() throws IOException {
        assertEquals(
                7,
                send(new ClientMessage.Ping(7)).next(ServerMessage.Pong.class).nonce());
    }

    Answer head() throws IOException {
        int status = Integer.parseInt(line().substring("HTTP/1.1 ".length(), "HTTP/1.1 200".length()));
        var headers = new TreeMap<String, String>(String.CASE_INSENSITIVE_ORDER);
        for (String line = line(); !line.isEmpty(); line = line()) {
            int colon = line.indexOf(':');
            headers.put(line.substring(0, colon), line.substring(colon + 1).strip());
        }
        return new Answer(status, headers, "");
    }

    Answer answer() throws IOException {
        Answer head = head();
        byte[] body = bytes(Integer.parseInt(head.headers().getOrDefault("content-length", "0")));
        return new Answer(head.status(), head.headers(), new String(body, StandardCharsets.ISO_8859_1));
    }

    /** Skips other messages, but fails at a Goodbye. */
    <M> M next(Class<M> type) throws IOException {
        while (true) {
            ServerMessage message = Wire.readServer(received);
            if (type.isInstance(message)) {
                return type.cast(message);
            }
            assertFalse(message instanceof ServerMessage.Goodbye, () -> String.valueOf(message));
            if (message == null) {
                receiveMore();
            }
        }
    }

    /** Returns the next frame's first byte. */
    int nextFrame() throws IOException {
        var in = new DataInputStream(socket.getInputStream());
        int kind = in.readUnsignedByte();
        int size = in.readUnsignedByte();
        byte[] payload = bytes(size == 126 ? in.readUnsignedShort() : size == 127 ? (int) in.readLong() : size);
        if (kind == BINARY) {
            keep(payload);
        }
        return kind;
    }

    byte[] bytes(int count) throws IOException {
        byte[] bytes = new byte[count];
        new DataInputStream(socket.getInputStream()).readFully(bytes);
        return bytes;
    }

    /** Reads until the server closes or resets the connection, and returns how many bytes that took. */
    long awaitEnd() throws IOException {
        var sink = new ByteArrayOutputStream();
        try {
            socket.getInputStream().transferTo(sink);
        } catch (SocketException reset) {
            return sink.size();
        }
        return sink.size();
    }

    /** With a mask of zeros, which leaves the payload as it is. */
    static byte[] frame(int kind, byte[] payload) {
        ByteBuffer frame = ByteBuffer.allocate(8 + payload.length).put((byte) kind);
        if (payload.length < 126) {
            frame.put((byte) (0x80 | payload.length));
        } else {
            frame.put((byte) (0x80 | 126)).putShort((short) payload.length);
        }
        frame.putInt(0).put(payload);
        return Arrays.copyOf(frame.array(), frame.position());
    }

    @Override
    public void close() throws IOException {
        // Closing TLS would otherwise wait for more to read.
        if (!socket.isClosed()) {
            socket.setSoTimeout(1);
            socket.close();
        }
    }

    private void receiveMore() throws IOException {
        if (webSocket) {
            nextFrame();
        } else {
            keep(bytes(Math.max(1, socket.getInputStream().available())));
        }
    }

    private void keep(byte[] bytes) {
        received = Unpooled.wrappedBuffer(ByteBuffer.allocate(received.readableBytes() + bytes.length)
                .put(received.nioBuffer())
                .put(bytes)
                .array());
    }

    private String line() throws IOException {
        var line = new StringBuilder();
        for (byte next = bytes(1)[0]; next != '\n'; next = bytes(1)[0]) {
            line.append((char) next);
        }
        return line.toString().strip();
    }
}
