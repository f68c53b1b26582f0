package org.evertile.bench.cluster;

import static org.evertile.bench.report.Text.number;

import java.util.List;
import java.util.function.Function;
import org.evertile.bench.report.Text;
import org.evertile.bench.trial.Scene;

/** Sets two nodes against one server. */
public final class ClusterCost {
    private static final double TARGET = 1.3;

    private ClusterCost() {}

    /** As Markdown, with the counts of players that the lone server's own targets have. */
    public static String table(Function<ClusterTrial, ClusterRun> measure) {
        return Text.header(
                        "Scene",
                        "CPU, one server",
                        "CPU, two nodes",
                        "Ratio",
                        "Bytes between nodes",
                        "Input p99, one; two",
                        TARGET + "× or less")
                + row(Scene.SPREAD, 3000, measure)
                + row(Scene.BUILD, 1000, measure);
    }

    private static String row(Scene scene, int players, Function<ClusterTrial, ClusterRun> measure) {
        ClusterRun one = measure.apply(new ClusterTrial(scene, players, 1));
        ClusterRun two = measure.apply(new ClusterTrial(scene, players, 2));
        double ratio = two.cpuMicros().median() / one.cpuMicros().median();
        String verdict = ratio <= TARGET ? "yes" : "**no**";
        return Text.row(
                "`%s`, %s players".formatted(scene, number(players)),
                Text.withRange(one.cpuMicros(), " µs"),
                Text.withRange(two.cpuMicros(), " µs"),
                number(ratio) + "×",
                number(two.bytesBetweenNodes()) + " B",
                latency(one) + "; " + latency(two),
                counts(one) && counts(two) ? verdict : "does not count");
    }

    private static String latency(ClusterRun run) {
        return number(run.bots().requiredAt("/input_latency_ms/p99").asDouble()) + " ms";
    }

    private static boolean counts(ClusterRun run) {
        return !run.regions().contains(0)
                && List.of("failed", "dropped", "mismatches").stream()
                        .allMatch(key -> run.bots().required(key).asLong() == 0);
    }
}
