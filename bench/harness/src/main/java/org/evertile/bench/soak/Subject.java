package org.evertile.bench.soak;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import org.evertile.bench.rig.Child;
import org.evertile.bench.rig.Rig;
import org.evertile.bench.trial.LiveHeap;
import org.evertile.bench.trial.Metrics;

/** The server that is being soaked. */
final class Subject implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    final String token = UUID.randomUUID().toString();
    final int gamePort;
    private final Rig rig;
    private final Path folder;
    private final Child process;
    private final int adminPort;

    Subject(Rig rig, int heapMegabytes, Path folder) throws IOException, InterruptedException {
        this.rig = rig;
        this.folder = folder;
        var arguments = new ArrayList<String>();
        // The whole heap is resident from the start, so what resident memory gains lies outside it.
        arguments.addAll(List.of("-Xms" + heapMegabytes + "m", "-Xmx" + heapMegabytes + "m", "-XX:+AlwaysPreTouch"));
        arguments.addAll(List.of("-XX:+ExitOnOutOfMemoryError", "-jar", rig.classPath("evertile.jar"), "serve"));
        arguments.addAll(List.of("--world", folder.resolve("world").toString(), "--seed", "1"));
        arguments.addAll(List.of("--port", "0", "--admin-port", "0"));
        process = start(arguments, "server.log");
        gamePort = Integer.parseInt(process.awaitOutput("Play at \\S*:(\\d+)\\D"));
        adminPort = Integer.parseInt(process.awaitOutput("Admin page at \\S*:(\\d+)\\D"));
    }

    String webSocketUrl() {
        return "ws://127.0.0.1:" + gamePort + "/play";
    }

    /** Half by WebSocket, half by TCP. */
    Child startBots(int count, Duration length) throws IOException {
        var arguments = new ArrayList<>(List.of("-jar", rig.classPath("evertile.jar"), "bots", "--scene", "build"));
        arguments.addAll(List.of("--url", webSocketUrl(), "--url", "tcp://127.0.0.1:" + gamePort));
        arguments.addAll(List.of("--count", Integer.toString(count), "--seconds", Long.toString(length.toSeconds())));
        arguments.addAll(List.of("--json", folder.resolve("bots.json").toString()));
        return start(arguments, "bots.log");
    }

    /** The class histogram stays in the folder, to show what grew. */
    Sample weigh(String when) throws IOException, InterruptedException {
        Metrics metrics = metrics();
        try (Child jcmd = rig.jcmd(process, "GC.class_histogram", folder.resolve("heap-" + when + ".txt"))) {
            long heap = LiveHeap.bytes(jcmd.awaitSuccess(PATIENCE));
            return new Sample(
                    metrics.sum("evertile_players"),
                    heap,
                    metrics.directBytes(),
                    process.residentBytes(),
                    process.openFiles());
        }
    }

    /** By the server's own rule. Those whom the kernel gave up on first never held any of the server's memory. */
    int droppedAsTooSlow() throws IOException {
        return (int) metrics().sum("evertile_disconnects_total", "too_slow");
    }

    /** Returns whether, within a minute or two, the server came to hold no player and no chunk. */
    boolean awaitIdle() throws IOException, InterruptedException {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (deadline - System.nanoTime() > 0) {
            Metrics metrics = metrics();
            if (metrics.sum("evertile_players") == 0 && metrics.sum("evertile_chunks_loaded") == 0) {
                return true;
            }
            TimeUnit.SECONDS.sleep(1);
        }
        return false;
    }

    @Override
    public void close() {
        process.close();
    }

    private Metrics metrics() throws IOException {
        if (!process.isAlive()) {
            throw process.failure("ended early");
        }
        return Metrics.fetch(adminPort, token);
    }

    private Child start(List<String> arguments, String log) throws IOException {
        return rig.java(Rig.Place.BOTH_CORES, arguments, Map.of("EVERTILE_ADMIN_TOKEN", token), folder.resolve(log));
    }
}
