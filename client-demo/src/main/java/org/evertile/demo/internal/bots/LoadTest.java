package org.evertile.demo.internal.bots;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/** One run of the bots, from the first join to the report. */
final class LoadTest {
    /** More at once would overflow a listening socket's backlog, or the server's limit on those not yet logged in. */
    private static final int MAX_JOINS_UNDER_WAY = 100;

    private static final long POLL_NANOS = 50_000_000;
    private static final long NANOS_PER_SECOND = 1_000_000_000;

    private final Plan plan;
    private final Tally tally;
    private final Swarm swarm;
    private final Progress progress;
    private final PrintWriter out;
    private final CtrlC ctrlC;

    private LoadTest(Plan plan, Tally tally, Swarm swarm, Progress progress, PrintWriter out, CtrlC ctrlC) {
        this.ctrlC = ctrlC;
        this.plan = plan;
        this.tally = tally;
        this.swarm = swarm;
        this.progress = progress;
        this.out = out;
    }

    static Report run(Plan plan, Progress progress, PrintWriter out, CtrlC ctrlC) throws InterruptedException {
        var tally = new Tally();
        try (var swarm = new Swarm(plan, tally)) {
            return new LoadTest(plan, tally, swarm, progress, out, ctrlC).run();
        }
    }

    private Report run() throws InterruptedException {
        Report.Window window = Report.Window.NONE;
        if (firstBotsGetIn()) {
            joinTheRest();
            play("Warming up", System.nanoTime(), plan.warmup());
            window = measure();
            awaitPatiently(() -> tally.moves().unansweredCount() + tally.edits().unansweredCount() == 0);
            audit();
        }
        swarm.forEach(Bot::finish);
        return Report.of(plan, tally, window);
    }

    /** One bot tries each server alone, so that a wrong address or token is one error and not thousands. */
    private boolean firstBotsGetIn() {
        return IntStream.range(0, firstBots()).allMatch(bot -> swarm.join(bot).join());
    }

    private int firstBots() {
        return Math.min(plan.count(), plan.servers().size());
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Each bot tallies how its own join went.
    private void joinTheRest() throws InterruptedException {
        var room = new Semaphore(MAX_JOINS_UNDER_WAY);
        long start = System.nanoTime();
        try (Progress.Step step = progress.begin("Joining", plan.count())) {
            for (int bot = firstBots(); bot < plan.count(); bot++) {
                TimeUnit.NANOSECONDS.sleep(start + bot * NANOS_PER_SECOND / plan.joinsPerSecond() - System.nanoTime());
                room.acquire();
                swarm.join(bot).thenRun(room::release);
                step.update(bot, this::health);
            }
            room.acquire(MAX_JOINS_UNDER_WAY);
            step.update(plan.count(), this::health);
        }
    }

    private Report.Window measure() throws InterruptedException {
        // The window opens a moment from now, so that no bot has yet sent an input that falls in it.
        long start = System.nanoTime() + POLL_NANOS;
        tally.moves().measure(start, plan.window());
        tally.edits().measure(start, plan.window());
        TimeUnit.NANOSECONDS.sleep(start - System.nanoTime());

        long bots = tally.playing();
        Report.Sample first = sample();
        ctrlC.defer();
        out.println("Measuring starts, with " + bots + " bots.");
        play("Measuring", start, plan.window());
        if (ctrlC.wasPressed()) {
            Duration soFar = Duration.ofNanos(System.nanoTime() - start);
            tally.moves().measure(start, soFar);
            tally.edits().measure(start, soFar);
        }
        Report.Sample last = sample();
        out.println("Measuring ends.");
        return Report.Window.between(first, last, bots);
    }

    private Report.Sample sample() {
        long bytes = swarm.sum(Bot::bytesReceived);
        Duration cpu = ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO);
        return new Report.Sample(System.currentTimeMillis(), System.nanoTime(), cpu.toNanos(), bytes);
    }

    private void play(String title, long start, Duration length) throws InterruptedException {
        if (length.isZero()) {
            return;
        }
        long end = start + length.toNanos();
        long seconds = Math.max(1, length.toSeconds());
        try (Progress.Step step = progress.begin(title, seconds)) {
            while (end - System.nanoTime() > 0 && tally.playing() > 0 && !ctrlC.wasPressed()) {
                TimeUnit.NANOSECONDS.sleep(Math.min(POLL_NANOS, end - System.nanoTime()));
                step.update(Math.min(seconds, (System.nanoTime() - start) / NANOS_PER_SECOND), this::health);
            }
        }
    }

    private void audit() throws InterruptedException {
        swarm.forEach(Bot::prepareAudit);
        awaitPatiently(() -> swarm.all(Bot::isReadyForAudit));
        swarm.forEach(Bot::audit);
        awaitPatiently(() -> swarm.all(bot -> !bot.awaitsAudit()));
    }

    /** Running out of patience is no error here: what is still missing then shows in the report. */
    private void awaitPatiently(BooleanSupplier condition) throws InterruptedException {
        long deadline = System.nanoTime() + plan.patience().toNanos();
        while (!condition.getAsBoolean() && tally.playing() > 0 && deadline - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.sleep(POLL_NANOS);
        }
    }

    private String health() {
        String bots = "%s playing, %s failed, %s dropped"
                .formatted(tally.playing(), tally.total(Tally.Event.FAILED), tally.total(Tally.Event.DROPPED));
        double p99 = tally.moves().latency().p99();
        return p99 == 0 ? bots : bots + ", p99 " + Math.round(p99) + " ms";
    }
}
