package org.evertile.server.internal.transport;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;

class PortTest extends Networked {
    private static final int OPEN_FILES = 200;

    /** Greets each client with a dot. It has a process of its own, for the sake of the limit on open files. */
    static final class Greeter {
        @SuppressWarnings("FutureReturnValueIgnored") // The test notices a dot that is missing.
        public static void main(String[] args) throws IOException {
            var port = new Port(new Loops("greeter", 1), new Port.Wish(HOME, 0, "", ""));
            port.open(
                    channel -> channel.writeAndFlush(Unpooled.wrappedBuffer(new byte[] {'.'}), channel.voidPromise()));
            System.out.println(port.address().getPort());
            System.in.readAllBytes();
        }

        private Greeter() {}
    }

    @Test
    void aPortThatRunsOutOfOpenFilesSaysSoOnceAndRecovers() throws Exception {
        Path log = folder.resolve("log");
        String java = ProcessHandle.current().info().command().orElseThrow();
        var builder = new ProcessBuilder(
                "sh",
                "-c",
                "ulimit -n " + OPEN_FILES + " && exec \"$@\"",
                "sh",
                java,
                "-XX:TieredStopAtLevel=1",
                Greeter.class.getName());
        builder.environment().put("CLASSPATH", classPathWithTheServerAsAJar());
        Process greeter = builder.redirectError(log.toFile()).start();
        closeLater(() -> greeter.destroyForcibly().onExit().join());
        int port = Integer.parseInt(greeter.inputReader().readLine());
        target = new InetSocketAddress(InetAddress.getLoopbackAddress(), port);
        from(HOME).bytes(1);

        var crowd = new ArrayList<Peer>();
        for (int i = 0; i < OPEN_FILES; i++) {
            crowd.add(from(HOME));
        }
        Peer last = from(HOME);
        soon().until(() -> Files.readString(log).contains("ulimit"));
        for (Peer each : crowd) {
            each.close();
        }

        assertEquals('.', last.bytes(1)[0]);
        assertEquals(
                1,
                Files.readAllLines(log).stream()
                        .filter(line -> line.contains("open files"))
                        .count());
    }

    /** As it is shipped. To load a class from a folder would take a file, just when there is none to be had. */
    private String classPathWithTheServerAsAJar() {
        String classes = Path.of("target/classes").toAbsolutePath().toString();
        Path jar = folder.resolve("server.jar");
        ToolProvider tool = ToolProvider.findFirst("jar").orElseThrow();
        assertEquals(0, tool.run(System.out, System.err, "-c0f", jar.toString(), "-C", classes, "."));
        return System.getProperty("java.class.path").replace(classes, jar.toString());
    }
}
