package org.evertile.server.internal.wireshark;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Arrays;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Passes one connection on to a server on loopback, and records it. */
final class Relay implements AutoCloseable {
    private final ServerSocket listener = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final Socket server;

    @SuppressWarnings("FutureReturnValueIgnored") // A copy ends by failing, when either socket is closed.
    Relay(int serverPort, Capture.Line line) throws IOException {
        server = new Socket(InetAddress.getLoopbackAddress(), serverPort);
        threads.submit(() -> {
            try (Socket client = listener.accept()) {
                threads.submit(() -> copy(client, server, line, true));
                return copy(server, client, line, false);
            }
        });
    }

    int port() {
        return listener.getLocalPort();
    }

    @Override
    public void close() throws IOException {
        listener.close();
        server.close();
        threads.shutdown();
    }

    private static Void copy(Socket from, Socket to, Capture.Line line, boolean fromClient) throws IOException {
        var buffer = new byte[1 << 16];
        for (int length; (length = from.getInputStream().read(buffer)) > 0; ) {
            line.send(fromClient, Arrays.copyOf(buffer, length));
            to.getOutputStream().write(buffer, 0, length);
        }
        return null;
    }
}
