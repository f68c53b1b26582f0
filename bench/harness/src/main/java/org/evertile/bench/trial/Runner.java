package org.evertile.bench.trial;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import org.evertile.bench.figure.Histogram;
import org.evertile.bench.figure.Repeats;
import org.evertile.bench.rig.Child;
import org.evertile.bench.rig.Folders;
import org.evertile.bench.rig.Rig;
import org.jspecify.annotations.Nullable;

/** Takes one run: a fresh server on its core, the bots on theirs, a warm-up, and then the windows back to back. */
public final class Runner {
    private record Reading(long nanos, double serverCpuSeconds, double botsIdleSeconds) {
        double secondsSince(Reading earlier) {
            return (nanos - earlier.nanos) / 1e9;
        }
    }

    private record Windows(Repeats serverLoad, double botsLoad, Run.Ticks ticks) {}

    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final int POLL_MILLIS = 250;

    /** Memory is weighed this long before the first window, so that the server is over the collection by then. */
    private static final int WEIGHING_SECONDS = 5;

    /** An overloaded server can be this slow to tell of the last join, and still be measured under its full load. */
    private static final int MAX_SKEW_MILLIS = 1500;

    private final Rig rig;
    private final Method method;
    private final Trial trial;
    private final Path folder;
    private final Commands commands;
    private final Child server;
    private final int gamePort;
    private final int metricsPort;

    private Runner(Commands commands, Child server, Path folder) throws IOException, InterruptedException {
        this.rig = commands.rig();
        this.method = commands.method();
        this.trial = commands.trial();
        this.folder = folder;
        this.commands = commands;
        this.server = server;
        this.gamePort = Integer.parseInt(server.awaitOutput("Play at \\S*:(\\d+)\\D"));
        this.metricsPort = Integer.parseInt(server.awaitOutput("(?:Admin \\w+|Metrics) at \\S*:(\\d+)\\D"));
    }

    public static Run take(Rig rig, Method method, Trial trial, Path folder) throws IOException, InterruptedException {
        var commands = new Commands(rig, method, trial, UUID.randomUUID().toString());
        Path world = folder.resolve("world");
        Folders.delete(world); // An interrupted run leaves its own behind.
        try (Child server = rig.java(
                Rig.Place.SERVER_CORE, commands.server(world), commands.environment(), folder.resolve("server.log"))) {
            return new Runner(commands, server, folder).run();
        } finally {
            Folders.delete(world);
        }
    }

    private Run run() throws IOException, InterruptedException {
        double idleMemory = trial.weighsMemory() ? weigh("idle") : 0;
        Path report = folder.resolve("bots.json");
        Files.deleteIfExists(report);
        try (Child bots = rig.java(
                Rig.Place.BOTS_CORE,
                commands.bots(gamePort, report),
                commands.environment(),
                folder.resolve("bots.log"))) {
            awaitJoins(bots);
            long startNanos = System.nanoTime() + TimeUnit.SECONDS.toNanos(method.warmupSeconds(trial));
            Double memoryPerPlayer = memoryPerPlayer(idleMemory, startNanos);
            sleepUntil(startNanos);
            long startEpochMillis = System.currentTimeMillis();
            Windows windows = measure();
            JsonNode figures = awaitReport(bots, report);
            warnOfSkew(
                    startEpochMillis - figures.required("window_start_epoch_ms").asLong());
            return new Run(trial, windows.serverLoad(), windows.botsLoad(), windows.ticks(), memoryPerPlayer, figures);
        }
    }

    /** If some never get in, this lasts until the bots end, and their report then voids the run. */
    private void awaitJoins(Child bots) throws IOException, InterruptedException {
        while (bots.isAlive() && metrics().sum(trial.contender().metricPrefix() + "_players") < trial.players()) {
            Thread.sleep(POLL_MILLIS);
        }
    }

    private Windows measure() throws IOException, InterruptedException {
        Histogram before = tickSeconds();
        Reading first = read();
        Reading last = first;
        var loads = new ArrayList<Double>();
        for (int window = 1; window <= Method.WINDOWS; window++) {
            sleepUntil(first.nanos() + TimeUnit.SECONDS.toNanos((long) window * method.seconds()));
            Reading next = read();
            loads.add((next.serverCpuSeconds() - last.serverCpuSeconds()) / next.secondsSince(last));
            last = next;
        }
        double botsIdle = (last.botsIdleSeconds() - first.botsIdleSeconds()) / last.secondsSince(first);
        Histogram ticks = tickSeconds().since(before);
        return new Windows(
                new Repeats(loads),
                1 - botsIdle,
                new Run.Ticks(
                        ticks.count(),
                        1000 * ticks.percentile(50),
                        1000 * ticks.percentile(99),
                        1000 * ticks.percentile(100)));
    }

    private Reading read() throws IOException {
        return new Reading(System.nanoTime(), server.cpuSeconds(), rig.botsCoreIdleSeconds());
    }

    private @Nullable Double memoryPerPlayer(double idleMemory, long startNanos)
            throws IOException, InterruptedException {
        if (!trial.weighsMemory()) {
            return null;
        }
        sleepUntil(startNanos - TimeUnit.SECONDS.toNanos(WEIGHING_SECONDS));
        return (weigh("loaded") - idleMemory) / trial.players();
    }

    /** Heap and direct memory, chunks apart. The class histogram stays in the folder, to show where the bytes are. */
    private double weigh(String when) throws IOException, InterruptedException {
        // The page is built on first use, and that should not be put down to the players.
        metrics();
        try (Child jcmd = rig.jcmd(server, "GC.class_histogram", folder.resolve("heap-" + when + ".txt"))) {
            long heap = LiveHeap.bytes(jcmd.awaitSuccess(PATIENCE));
            Metrics metrics = metrics();
            Files.writeString(folder.resolve("metrics-" + when + ".txt"), metrics.text());
            return heap + metrics.directBytes() - metrics.sum("evertile_chunk_bytes");
        }
    }

    private JsonNode awaitReport(Child bots, Path report) throws IOException, InterruptedException {
        bots.awaitExit(PATIENCE.plusSeconds(commands.botsSeconds()));
        if (!Files.exists(report)) {
            throw bots.failure("wrote no report");
        }
        return new ObjectMapper().readTree(report.toFile());
    }

    private Histogram tickSeconds() throws IOException {
        return metrics().histogram(trial.contender().metricPrefix() + "_tick_seconds");
    }

    private Metrics metrics() throws IOException {
        return Metrics.fetch(metricsPort, commands.token());
    }

    private static void warnOfSkew(long millis) {
        if (Math.abs(millis) > MAX_SKEW_MILLIS) {
            System.err.println(
                    "  The server's windows began " + millis + " ms after the bots', so its figures may be low.");
        }
    }

    private static void sleepUntil(long nanos) throws InterruptedException {
        TimeUnit.NANOSECONDS.sleep(nanos - System.nanoTime());
    }
}
