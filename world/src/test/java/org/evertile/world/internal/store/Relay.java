package org.evertile.world.internal.store;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;

/** Passes connections on to a port on loopback, and can let those that are open fall silent, as a broken network does. */
final class Relay implements AutoCloseable {
    private final ServerSocket door = new ServerSocket(0, 9, InetAddress.getLoopbackAddress());
    private final List<Socket> sockets = new CopyOnWriteArrayList<>();
    private final List<Socket> silent = new CopyOnWriteArrayList<>();
    private final AtomicLong bytesLeft = new AtomicLong(Long.MAX_VALUE);
    private final ExecutorService threads = Executors.newCachedThreadPool();

    Relay(int target) throws IOException {
        var unused = threads.submit(() -> {
            while (true) {
                Socket near = door.accept();
                var far = new Socket(InetAddress.getLoopbackAddress(), target);
                pump(near, far);
                pump(far, near);
            }
        });
    }

    private void pump(Socket from, Socket to) throws IOException {
        sockets.add(from);
        to.setTcpNoDelay(true);
        var unused = threads.submit(() -> {
            var buffer = new byte[8192];
            for (int count = from.getInputStream().read(buffer);
                    !silent.contains(from);
                    count = from.getInputStream().read(buffer)) {
                if (count < 0) {
                    to.close();
                    break;
                }
                long left = bytesLeft.getAndAdd(-count);
                to.getOutputStream().write(buffer, 0, (int) Math.min(count, left));
                if (left <= count) {
                    bytesLeft.set(Long.MAX_VALUE);
                    fallSilent();
                }
            }
            return null;
        });
    }

    int port() {
        return door.getLocalPort();
    }

    void fallSilentAfter(int bytes) {
        bytesLeft.set(bytes);
    }

    boolean isSilent() {
        return !silent.isEmpty();
    }

    void fallSilent() {
        silent.addAll(sockets);
    }

    @Override
    public void close() throws IOException {
        door.close();
        for (Socket socket : sockets) {
            socket.close();
        }
        threads.shutdownNow();
    }
}
