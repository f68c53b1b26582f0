package org.evertile.bench.probe;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.evertile.bench.figure.Repeats;
import org.evertile.bench.rig.Child;
import org.evertile.bench.rig.Rig;

/** The least that a server can spend: one small write to each player's socket in each tick, and nothing else. */
public final class Floor {
    private static final int SOCKETS = 3000;
    private static final int MESSAGE_BYTES = 64;
    private static final int TICKS_PER_SECOND = 20;
    private static final int WINDOW_SECONDS = 2;
    private static final int WINDOWS = 5;

    private Floor() {}

    /** In microseconds of CPU per player-second. */
    public static Repeats measure(Rig rig, Path folder) throws IOException, InterruptedException {
        try (Child writer = Probes.start(rig, Rig.Place.SERVER_CORE, Writer.class, folder)) {
            String port = writer.awaitOutput("port (\\d+)\\D");
            Child reader = Probes.start(rig, Rig.Place.BOTS_CORE, Reader.class, folder, port);
            try (reader) {
                return Probes.figures(writer.awaitSuccess(Duration.ofMinutes(2)));
            }
        }
    }

    /** Stands in for the server. */
    public static final class Writer {
        private final List<SocketChannel> sockets = new ArrayList<>();
        private final ByteBuffer message = ByteBuffer.allocateDirect(MESSAGE_BYTES);
        private final ThreadMXBean clock = ManagementFactory.getThreadMXBean();

        private Writer() {}

        public static void main(String[] args) throws IOException, InterruptedException {
            var writer = new Writer();
            writer.acceptAll();
            writer.window(); // To warm up.
            for (int i = 0; i < WINDOWS; i++) {
                Probes.print(writer.window());
            }
        }

        private void acceptAll() throws IOException {
            try (var door = ServerSocketChannel.open().bind(loopback(0), SOCKETS)) {
                System.out.println("Listening on port " + door.socket().getLocalPort());
                while (sockets.size() < SOCKETS) {
                    SocketChannel socket = door.accept().setOption(StandardSocketOptions.TCP_NODELAY, true);
                    socket.configureBlocking(false);
                    sockets.add(socket);
                }
            }
        }

        private double window() throws IOException, InterruptedException {
            long cpuBefore = clock.getCurrentThreadCpuTime();
            long dueNanos = System.nanoTime();
            for (int tick = 0; tick < WINDOW_SECONDS * TICKS_PER_SECOND; tick++) {
                for (SocketChannel socket : sockets) {
                    if (socket.write(message.clear()) != MESSAGE_BYTES) {
                        throw new IOException("The reader has fallen behind.");
                    }
                }
                dueNanos += TimeUnit.SECONDS.toNanos(1) / TICKS_PER_SECOND;
                TimeUnit.NANOSECONDS.sleep(dueNanos - System.nanoTime());
            }
            return (clock.getCurrentThreadCpuTime() - cpuBefore) / 1000.0 / SOCKETS / WINDOW_SECONDS;
        }
    }

    /** Stands in for the bots. */
    public static final class Reader {
        private Reader() {}

        public static void main(String[] args) throws IOException {
            try (Selector selector = Selector.open()) {
                for (int i = 0; i < SOCKETS; i++) {
                    SocketChannel.open(loopback(Integer.parseInt(args[0])))
                            .configureBlocking(false)
                            .register(selector, SelectionKey.OP_READ);
                }
                ByteBuffer scratch = ByteBuffer.allocateDirect(64 * MESSAGE_BYTES);
                while (!selector.keys().isEmpty()) {
                    selector.select(key -> drain((SocketChannel) key.channel(), scratch));
                }
            }
        }

        private static void drain(SocketChannel socket, ByteBuffer scratch) {
            try {
                if (socket.read(scratch.clear()) < 0) {
                    socket.close();
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private static InetSocketAddress loopback(int port) {
        return new InetSocketAddress(InetAddress.getLoopbackAddress(), port);
    }
}
