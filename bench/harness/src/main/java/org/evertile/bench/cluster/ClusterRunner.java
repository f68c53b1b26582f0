package org.evertile.bench.cluster;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import org.evertile.bench.figure.Repeats;
import org.evertile.bench.rig.Child;
import org.evertile.bench.rig.Rig;
import org.evertile.bench.trial.Method;
import org.evertile.bench.trial.Metrics;

/** Takes one run: a new database, all the nodes on the server's core, and bots dealt out to them wherever they stand. */
public final class ClusterRunner implements AutoCloseable {
    /** Two JVMs have twice the code to compile on their one core. */
    private static final int WARMUP_SECONDS = 90;
    /** They also compile in bursts for minutes after, which windows of the usual length would hit or miss by chance. */
    private static final int WINDOW_STRETCH = 4;

    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private final Rig rig;
    private final Method method;
    private final ClusterTrial trial;
    private final Path folder;
    private final String token = UUID.randomUUID().toString();
    private final List<Child> nodes = new ArrayList<>();

    private ClusterRunner(Rig rig, Method method, ClusterTrial trial, Path folder) {
        this.rig = rig;
        this.method = method;
        this.trial = trial;
        this.folder = folder;
    }

    public static ClusterRun take(Rig rig, Method method, ClusterTrial trial, Path folder)
            throws IOException, InterruptedException {
        try (var postgres = new Postgres(rig, folder);
                var runner = new ClusterRunner(rig, method, trial, folder)) {
            runner.startNodes(postgres.url());
            return runner.run();
        }
    }

    @Override
    public void close() {
        nodes.parallelStream().forEach(Child::close);
    }

    private void startNodes(String world) throws IOException {
        int seedPort = Postgres.freePort();
        for (int index = 0; index < trial.nodes(); index++) {
            var settings = new HashMap<>(Map.of("EVERTILE_ADMIN_TOKEN", token));
            if (trial.nodes() > 1) {
                settings.put("EVERTILE_CLUSTER_SECRET", token);
                settings.put("EVERTILE_CLUSTER_SEEDS", "127.0.0.1:" + seedPort);
                settings.put("EVERTILE_CLUSTER_PORT", Integer.toString(index == 0 ? seedPort : Postgres.freePort()));
            }
            var arguments = new ArrayList<>(method.serverOptions());
            arguments.addAll(List.of("-jar", rig.classPath("evertile.jar"), "serve", "--world=" + world));
            arguments.addAll(List.of("--seed=" + Method.SEED, "--port=0", "--admin-port=0"));
            nodes.add(rig.java(Rig.Place.SERVER_CORE, arguments, settings, folder.resolve("node-" + index + ".log")));
        }
    }

    private ClusterRun run() throws IOException, InterruptedException {
        Path report = folder.resolve("bots.json");
        Files.deleteIfExists(report);
        try (Child bots = startBots(report)) {
            // The page is built on first use, which should not fall in a window.
            bytesSent();
            bots.awaitOutput("(Measuring starts)");
            double bytesBefore = bytesSent();
            long startNanos = System.nanoTime();
            Repeats cpu = cpuMicros();
            double bytes = (bytesSent() - bytesBefore) / playerSecondsSince(startNanos);
            List<Integer> regions = regions();
            bots.awaitExit(PATIENCE);
            return new ClusterRun(cpu, bytes, regions, new ObjectMapper().readTree(report.toFile()));
        }
    }

    private Child startBots(Path report) throws IOException, InterruptedException {
        var arguments = new ArrayList<>(List.of("-jar", rig.classPath("evertile.jar"), "bots", "--json=" + report));
        for (Child node : nodes) {
            arguments.add("--url=tcp://127.0.0.1:" + node.awaitOutput("Play at \\S*:(\\d+)\\D"));
        }
        arguments.addAll(List.of(
                "--scene=" + trial.scene(),
                "--count=" + trial.players(),
                "--join-rate=1000",
                "--patience=5",
                "--warmup=" + Objects.requireNonNullElse(method.warmup(), WARMUP_SECONDS),
                // The last window must end before the bots leave.
                "--seconds=" + (Method.WINDOWS * windowSeconds() + 1)));
        return rig.java(
                Rig.Place.BOTS_CORE, arguments, Map.of("EVERTILE_ADMIN_TOKEN", token), folder.resolve("bots.log"));
    }

    private Repeats cpuMicros() throws InterruptedException {
        var windows = new ArrayList<Double>();
        for (int window = 0; window < Method.WINDOWS; window++) {
            long startNanos = System.nanoTime();
            double before = cpuSeconds();
            TimeUnit.SECONDS.sleep(windowSeconds());
            windows.add(1e6 * (cpuSeconds() - before) / playerSecondsSince(startNanos));
        }
        return new Repeats(windows);
    }

    private int windowSeconds() {
        return WINDOW_STRETCH * method.seconds();
    }

    private double cpuSeconds() {
        return nodes.stream().mapToDouble(Child::cpuSeconds).sum();
    }

    private double playerSecondsSince(long nanos) {
        return (System.nanoTime() - nanos) / 1e9 * trial.players();
    }

    private double bytesSent() throws IOException, InterruptedException {
        return clusterMetrics().stream()
                .mapToDouble(page -> page.sum("evertile_cluster_traffic_bytes_total", "out"))
                .sum();
    }

    private List<Integer> regions() throws IOException, InterruptedException {
        return clusterMetrics().stream()
                .map(page -> (int) page.sum("evertile_cluster_regions"))
                .toList();
    }

    /** A lone server has none. */
    private List<Metrics> clusterMetrics() throws IOException, InterruptedException {
        var pages = new ArrayList<Metrics>();
        for (Child node : nodes.size() > 1 ? nodes : List.<Child>of()) {
            pages.add(Metrics.fetch(Integer.parseInt(node.awaitOutput("Admin page at \\S*:(\\d+)\\D")), token));
        }
        return pages;
    }
}
