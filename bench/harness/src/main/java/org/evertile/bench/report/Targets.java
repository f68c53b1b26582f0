package org.evertile.bench.report;

import static org.evertile.bench.report.Text.number;
import static org.evertile.bench.report.Text.withRange;
import static org.evertile.bench.trial.Contender.EVERTILE;
import static org.evertile.bench.trial.Contender.MINESTOM;
import static org.evertile.bench.trial.Contender.MINESTOM_VIEW9;
import static org.evertile.bench.trial.Contender.MINESTOM_ZIP;
import static org.evertile.bench.trial.Scene.BUILD;
import static org.evertile.bench.trial.Scene.CROWD;
import static org.evertile.bench.trial.Scene.EXPLORE;
import static org.evertile.bench.trial.Scene.JITTER;
import static org.evertile.bench.trial.Scene.SPREAD;

import java.util.Objects;
import org.evertile.bench.figure.Repeats;
import org.evertile.bench.probe.ChunkSizes;
import org.evertile.bench.probe.Stepping;
import org.evertile.bench.trial.Capacity;
import org.evertile.bench.trial.Run;
import org.evertile.bench.trial.Scene;
import org.jspecify.annotations.Nullable;

/** The targets, each with the figure reached. What these rows ask for is what {@code bench/run} measures. */
public final class Targets {
    private static final int COMPARED_PLAYERS = 500;
    private static final double KB = 1024;

    private final Results results;

    public Targets(Results results) {
        this.results = results;
    }

    public String table() {
        return Text.header("What", "Target", "Figure: median (range)", "Worst tick", "Holds")
                + floor()
                + capacity(SPREAD, "", 10, 0)
                + cpuAgainstFloor(SPREAD, 3000, 2)
                + cpuAgainstFloor(JITTER, 1000, 4)
                + capacity(CROWD, ", all seeing each other", 4, 2000)
                + spreadBytes()
                + crowdBytes()
                + cpuAgainstMinestom()
                + scaling()
                + build()
                + explore()
                + stepping()
                + chunks()
                + memory();
    }

    private String floor() {
        return Text.row(
                "the floor: one 64-byte write per player per tick", "", withRange(results.floor(), " µs"), "", "");
    }

    private String capacity(Scene scene, String remark, int times, int atLeast) {
        Capacity ours = results.capacity(EVERTILE, scene);
        Capacity theirs = results.capacity(MINESTOM, scene);
        return Text.row(
                "`" + scene + "`: most players that one core holds" + remark,
                times + "× Minestom or more" + (atLeast > 0 ? ", and at least " + number(atLeast) : ""),
                ratio(ours.players(), theirs.players()) + ": " + describe(ours) + "; Minestom " + describe(theirs),
                worstTick(ours.held()) + "; Minestom " + worstTick(theirs.held()),
                Verdict.ofCapacities(ours, theirs, times, atLeast));
    }

    private String cpuAgainstFloor(Scene scene, int players, int times) {
        Run run = results.run(EVERTILE, scene, players);
        Repeats floors =
                run.cpuMicrosPerPlayerSecond().times(1 / results.floor().median());
        return Text.row(
                "`" + scene + "`, " + number(players) + " players: CPU per player",
                times + "× the floor or less",
                withRange(floors, "×") + ": " + cpu(run),
                worstTick(run),
                Verdict.of(floors.median() <= times, run));
    }

    private String spreadBytes() {
        Run plain = results.run(MINESTOM, SPREAD, COMPARED_PLAYERS);
        Run zipped = results.run(MINESTOM_ZIP, SPREAD, COMPARED_PLAYERS);
        Run far = results.run(MINESTOM_VIEW9, SPREAD, COMPARED_PLAYERS);
        String theirs = traffic(plain) + ", compressed " + traffic(zipped) + ", at view 9 " + traffic(far);
        return bytes(SPREAD, 5, bytesOf(zipped) < bytesOf(plain) ? zipped : plain, theirs);
    }

    /** Moves are too short to be compressed, so compression would only add a byte to each. */
    private String crowdBytes() {
        Run plain = results.run(MINESTOM, CROWD, COMPARED_PLAYERS);
        return bytes(CROWD, 20, plain, traffic(plain));
    }

    private String bytes(Scene scene, int fraction, Run theirBest, String theirs) {
        Run ours = results.run(EVERTILE, scene, COMPARED_PLAYERS);
        return Text.row(
                "`" + scene + "`, " + COMPARED_PLAYERS + " players: bytes per player",
                "1/" + fraction + " of Minestom or less",
                "1/" + number(bytesOf(theirBest) / bytesOf(ours)) + ": " + traffic(ours) + "; Minestom " + theirs,
                worstTick(ours),
                Verdict.of(bytesOf(ours) * fraction <= bytesOf(theirBest), ours, theirBest));
    }

    private String cpuAgainstMinestom() {
        var rows = new StringBuilder();
        for (Scene scene : new Scene[] {SPREAD, CROWD}) {
            Run ours = results.run(EVERTILE, scene, COMPARED_PLAYERS);
            Run theirs = results.run(MINESTOM, scene, COMPARED_PLAYERS);
            String far =
                    scene == SPREAD ? ", at view 9 " + cpu(results.run(MINESTOM_VIEW9, scene, COMPARED_PLAYERS)) : "";
            rows.append(Text.row(
                    "`" + scene + "`, " + COMPARED_PLAYERS + " players: CPU per player",
                    "",
                    "1/" + number(medianCpu(theirs) / medianCpu(ours)) + ": " + cpu(ours) + "; Minestom " + cpu(theirs)
                            + far,
                    worstTick(ours) + "; Minestom " + worstTick(theirs),
                    ""));
        }
        return rows.toString();
    }

    private String scaling() {
        Run few = results.run(EVERTILE, SPREAD, 300);
        Run many = results.run(EVERTILE, SPREAD, 3000);
        return Text.row(
                "`spread`, 300 against 3,000 players",
                "CPU and memory per player no higher at 3,000",
                cpu(few) + " against " + cpu(many) + "; " + number(memoryKb(few)) + " KB against "
                        + number(memoryKb(many)) + " KB",
                worstTick(few) + "; " + worstTick(many),
                Verdict.of(medianCpu(many) <= medianCpu(few) && memoryKb(many) <= memoryKb(few), few, many));
    }

    private String build() {
        Run build = results.run(EVERTILE, BUILD, 1000);
        Run spread = results.run(EVERTILE, SPREAD, 1000);
        double acknowledged = build.reported("edits_acknowledged");
        double unanswered = build.reported("edits_unanswered");
        boolean durable = acknowledged > 0 && unanswered == 0;
        return Text.row(
                "`build`, 1,000 players, every edit durable",
                "holds, at no more than 2× the CPU of `spread`",
                ratio(medianCpu(build), medianCpu(spread)) + ": " + cpu(build) + " against " + cpu(spread) + "; "
                        + pace(build) + "; " + number(acknowledged) + " edits acknowledged, " + number(unanswered)
                        + " unanswered",
                worstTick(build),
                Verdict.of(build.holds() && durable && medianCpu(build) <= 2 * medianCpu(spread), build, spread));
    }

    private String explore() {
        Run run = results.run(EVERTILE, EXPLORE, 500);
        double late = run.reported("late_chunks");
        return Text.row(
                "`explore`, 500 players on one core",
                "holds, and nobody reaches a chunk that has not arrived",
                pace(run) + "; " + number(late) + " late chunks; " + cpu(run),
                worstTick(run),
                Verdict.of(run.holds() && late == 0, run));
    }

    private String stepping() {
        Repeats speedUp = results.stepping();
        return Text.row(
                "stepping regions on two threads, without sockets, " + number(Stepping.PLAYERS) + " players",
                "1.7× one thread or more",
                withRange(speedUp, "×"),
                "",
                Verdict.of(speedUp.median() >= 1.7));
    }

    private String chunks() {
        ChunkSizes sizes = results.chunks();
        double fraction = sizes.meanArrayBytes() / sizes.meanWireBytes();
        return Text.row(
                "a `terrain` chunk on the wire, mean of " + number(sizes.chunks()),
                "1/20 of its raw arrays or less; 24 bytes or less when cached",
                "1/" + number(fraction) + ": " + number(sizes.meanWireBytes()) + " B (largest "
                        + number(sizes.maxWireBytes()) + ") for " + number(sizes.meanArrayBytes())
                        + " B of arrays; at most " + sizes.cachedBytes() + " B when cached",
                "",
                Verdict.of(fraction >= 20 && sizes.cachedBytes() <= 24));
    }

    private String memory() {
        Run run = results.run(EVERTILE, SPREAD, 3000);
        return Text.row(
                "`spread`, 3,000 players: heap and direct memory per player, chunks apart",
                "32 KB or less",
                number(memoryKb(run)) + " KB",
                "",
                Verdict.of(memoryKb(run) <= 32, run));
    }

    private static String describe(Capacity capacity) {
        return number(capacity.players()) + " (" + capacity.limit() + ")";
    }

    private static String pace(Run run) {
        return "tick p99 " + number(run.ticks().p99Millis()) + " ms, input p99 " + number(run.latencyP99Millis())
                + " ms";
    }

    private static String ratio(double ours, double theirs) {
        return number(ours / theirs) + "×";
    }

    private static String worstTick(@Nullable Run run) {
        return run == null ? "none" : number(run.ticks().worstMillis()) + " ms";
    }

    private static String cpu(Run run) {
        return withRange(run.cpuMicrosPerPlayerSecond(), " µs");
    }

    private static double medianCpu(Run run) {
        return run.cpuMicrosPerPlayerSecond().median();
    }

    private static String traffic(Run run) {
        return number(bytesOf(run)) + " B";
    }

    private static double bytesOf(Run run) {
        return run.reported("bytes_per_bot_second");
    }

    private static double memoryKb(Run run) {
        return Objects.requireNonNull(run.memoryPerPlayer()) / KB;
    }
}
