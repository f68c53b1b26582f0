package org.evertile.bench.report;

import static org.evertile.bench.report.Text.number;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.evertile.bench.trial.Run;
import org.evertile.bench.trial.Trial;

/** Runs as a Markdown table, one on each line. */
public final class RunList {
    private RunList() {}

    public static String table(List<Run> runs) {
        var order = Comparator.comparing(Trial::scene)
                .thenComparing(Trial::contender)
                .thenComparing(Trial::players);
        return Text.header(
                        "Run",
                        "CPU per player-second",
                        "Server's core",
                        "Bots' core",
                        "Tick p50 / p99 / worst",
                        "Input p99",
                        "Bytes per player-second",
                        "Verdict")
                + runs.stream()
                        .sorted(Comparator.comparing(Run::trial, order))
                        .map(RunList::row)
                        .collect(Collectors.joining());
    }

    public static String row(Run run) {
        Run.Ticks ticks = run.ticks();
        return Text.row(
                "`" + run.trial().name() + "`",
                Text.withRange(run.cpuMicrosPerPlayerSecond(), " µs"),
                Math.round(100 * run.serverLoad().median()) + "%",
                Math.round(100 * run.botsLoad()) + "%",
                number(ticks.p50Millis()) + " / " + number(ticks.p99Millis()) + " / " + number(ticks.worstMillis())
                        + " ms",
                number(run.latencyP99Millis()) + " ms",
                number(run.reported("bytes_per_bot_second")),
                run.verdict());
    }
}
