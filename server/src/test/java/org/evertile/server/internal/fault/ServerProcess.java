package org.evertile.server.internal.fault;

import static org.evertile.server.internal.fault.Patience.patiently;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.evertile.protocol.client.ServerAddress;

/** A real server in a process of its own, on free ports, with a flat world in which anyone may build anywhere. */
final class ServerProcess implements AutoCloseable {
    static final String TOKEN = "a-token-for-the-tests";

    private static final Pattern PORTS = Pattern.compile("(?s)Play at \\S+:(\\d+)/.*Admin page at \\S+:(\\d+)/");
    private static final int KILLED_BY_SIGKILL = 128 + 9;

    final Command command;
    private final String host;
    private final long startNanos = System.nanoTime();
    private MatchResult ports;

    /** Returns at once, before the server is up. Its log goes in {@code scratch}. */
    ServerProcess(Path scratch, String world) throws IOException {
        this(scratch, world, "127.0.0.1", Command.Launch.PLAIN);
    }

    /** {@code host} is where the launch's settings have it listen. */
    ServerProcess(Path scratch, String world, String host, Command.Launch launch) throws IOException {
        this.host = host;
        command = new Command(scratch, launch, List.of("serve", "--world", world, "--port", "0", "--admin-port", "0"));
    }

    /** Returns how long the start took. */
    Duration awaitStart() {
        patiently("the server starts")
                .failFast(() -> assertTrue(command.process.isAlive(), this::log))
                .until(() -> PORTS.matcher(log()).find());
        ports = PORTS.matcher(log()).results().findFirst().orElseThrow();
        return Duration.ofNanos(System.nanoTime() - startNanos);
    }

    ServerAddress address() {
        return ServerAddress.parse("tcp://" + host + ":" + port(1));
    }

    Admin admin() {
        return new Admin(host, port(2));
    }

    String log() {
        return command.output();
    }

    /** Fails if the server had ended by itself. */
    void kill() {
        close();
        assertEquals(KILLED_BY_SIGKILL, command.process.exitValue(), this::log);
    }

    @Override
    public void close() {
        command.close();
    }

    private int port(int group) {
        if (ports == null) {
            awaitStart();
        }
        return Integer.parseInt(ports.group(group));
    }
}
