package org.evertile.bench.soak;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.stream.Stream;
import org.evertile.bench.report.Text;
import org.evertile.bench.rig.Child;
import org.evertile.bench.rig.Rig;
import org.evertile.protocol.client.Connector;

/** One soak, from starting the server until all have left it again. Prints a row of Markdown for each sample. */
final class Soak {
    /** The bots must still be playing when the last sample is taken. */
    private static final Duration OVERTIME = Duration.ofSeconds(10);

    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private final Plan plan;
    private final Subject server;
    private final PrintStream out;
    private final Tally tally = new Tally();
    private final List<Sample> samples = new ArrayList<>();
    private final List<String> faults = new ArrayList<>();

    private Soak(Plan plan, Subject server, PrintStream out) {
        this.plan = plan;
        this.server = server;
        this.out = out;
    }

    /** Returns what was wrong. */
    static List<String> run(Rig rig, Plan plan, Path folder, PrintStream out) throws IOException, InterruptedException {
        try (var server = new Subject(rig, plan.heapMegabytes(), folder)) {
            var soak = new Soak(plan, server, out);
            soak.measure();
            soak.judge();
            return soak.faults;
        }
    }

    private void measure() throws IOException, InterruptedException {
        out.print(Text.header(cells(List.of("Second", "Visits", "Deaf dropped", "Players"), gauge -> gauge.title)));
        weigh("before");
        try (Child bots = server.startBots(plan.bots(), plan.length().plus(OVERTIME))) {
            bots.awaitOutput("(Measuring starts)");
            sampleUnderLoad();
            require(bots.awaitExit(PATIENCE) == 0, "A bot failed, was dropped or saw a wrong world: see bots.log.");
        }
        require(server.awaitIdle(), "The server still held players or chunks after all had left.");
        weigh("after");
    }

    private void sampleUnderLoad() throws IOException, InterruptedException {
        long start = System.nanoTime();
        ExecutorService threads = Executors.newCachedThreadPool();
        try (var connector = new Connector(1)) {
            var visitors = new Visitors(plan, server, connector, tally);
            CompletableFuture<Void> visits = CompletableFuture.runAsync(() -> visitors.sendAll(threads), threads);
            for (int i = 0; i < plan.deaf(); i++) {
                threads.execute(new Deaf(plan, server, i, tally));
            }
            for (int i = 1; i <= plan.samples(); i++) {
                plan.awaitShare(start, i, plan.samples());
                samples.add(weigh(Long.toString(plan.length().toSeconds() * i / plan.samples())));
            }
            visits.join();
        } finally {
            threads.shutdownNow();
        }
    }

    private Sample weigh(String when) throws IOException, InterruptedException {
        Sample sample = server.weigh(when);
        var counts =
                List.of(when, Text.number(tally.visits()), Text.number(tally.drops()), Text.number(sample.players()));
        out.print(Text.row(cells(counts, gauge -> Text.number(gauge.of(sample)))));
        return sample;
    }

    private void judge() throws IOException {
        out.println();
        int tooSlow = server.droppedAsTooSlow();
        out.println(tally.describe() + " The server counted " + tooSlow + " as too slow.");
        for (Gauge gauge : Gauge.values()) {
            Trend trend = Trend.of(gauge, samples);
            out.println(trend.describe());
            require(trend.isFlat(), gauge.title + " did not stay flat.");
        }
        require(tally.failures().isEmpty(), "Some could not join: " + tally.failures() + ".");
        require(
                tally.drops() >= plan.deaf() && tooSlow >= 0.9 * tally.drops(),
                "The server itself dropped too few of those who never read.");
    }

    private void require(boolean condition, String otherwise) {
        if (!condition) {
            faults.add(otherwise);
        }
    }

    private static String[] cells(List<String> first, Function<Gauge, String> then) {
        return Stream.concat(first.stream(), Stream.of(Gauge.values()).map(then))
                .toArray(String[]::new);
    }
}
