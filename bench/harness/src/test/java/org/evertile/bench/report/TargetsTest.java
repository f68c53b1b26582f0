package org.evertile.bench.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.evertile.bench.figure.Repeats;
import org.evertile.bench.probe.ChunkSizes;
import org.evertile.bench.trial.Capacity;
import org.evertile.bench.trial.Contender;
import org.evertile.bench.trial.Run;
import org.evertile.bench.trial.Scene;
import org.evertile.bench.trial.Trial;
import org.junit.jupiter.api.Test;

class TargetsTest {
    private final Results results = new Invented();
    private final String table = new Targets(results).table();

    @Test
    void eachRowWorksOutItsRatioAndItsVerdict() {
        assertRow(
                "`spread`: most players",
                "| 10×: 5,000 (at 5,750: too slow); Minestom 500 (at 580: too slow) |",
                "yes");
        assertRow("`spread`, 3,000 players: CPU", "| 2.50× (2.50 to 2.50): 200 µs (200 to 200) |", "**no**");
        assertRow("`jitter`", "| 2.50× ", "yes");
        assertRow("`crowd`, 500 players: bytes", "| 1/8: 500 B; Minestom 4,000 B |", "**no**");
        assertRow("stepping", "| 1.60× (1.50 to 1.90) |", "**no**");
        assertRow("a `terrain` chunk", "| 1/25: 800 B ", "yes");
    }

    @Test
    void bytesAreHeldAgainstMinestomsBestCase() {
        assertRow("`spread`, 500 players: bytes", "| 1/4: 500 B; Minestom 4,000 B, compressed 2,000 B", "**no**");
    }

    @Test
    void thePlotHasAHollowPointWhereEachSearchEnded() {
        assertEquals(
                4,
                Plot.of(results.runs())
                        .lines()
                        .filter(line -> line.startsWith("<circle") && line.contains("white"))
                        .count());
    }

    private void assertRow(String start, String figure, String verdict) {
        String row = table.lines()
                .filter(line -> line.startsWith("| " + start))
                .findFirst()
                .orElseThrow();
        assertTrue(row.contains(figure) && row.endsWith("| " + verdict + " |"), row);
    }

    /** Servers that cost the same for every player, and hold until their core is full. */
    private static final class Invented implements Results {
        private final Map<Trial, Run> runs = new LinkedHashMap<>();

        @Override
        public Run run(Contender contender, Scene scene, int players) {
            double load = (double) players / playersPerCore(contender);
            int bytes = contender == Contender.EVERTILE ? 500 : contender == Contender.MINESTOM_ZIP ? 2000 : 4000;
            var report = new ObjectMapper().createObjectNode().put("bytes_per_bot_second", bytes);
            List.of("failed", "dropped", "mismatches", "late_chunks", "edits_acknowledged", "edits_unanswered")
                    .forEach(key -> report.put(key, 0));
            report.putObject("input_latency_ms").put("p99", 50 + 50 * load);
            var ticks = new Run.Ticks(300, 1, 50 * load, 60 * load);
            return runs.computeIfAbsent(
                    new Trial(contender, scene, players),
                    trial -> new Run(trial, new Repeats(List.of(load)), 0.5, ticks, 9000.0, report));
        }

        @Override
        public Capacity capacity(Contender contender, Scene scene) {
            return Capacity.find(playersPerCore(contender), 10_000, players -> run(contender, scene, players));
        }

        @Override
        public Repeats floor() {
            return new Repeats(List.of(80.0));
        }

        @Override
        public Repeats stepping() {
            return new Repeats(List.of(1.9, 1.5, 1.6));
        }

        @Override
        public ChunkSizes chunks() {
            return new ChunkSizes(100, 800, 2000, 20_000, 18);
        }

        @Override
        public List<Run> runs() {
            return List.copyOf(runs.values());
        }

        private static int playersPerCore(Contender contender) {
            return contender == Contender.EVERTILE ? 5000 : 500;
        }
    }
}
