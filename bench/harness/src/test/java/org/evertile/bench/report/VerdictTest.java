package org.evertile.bench.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.fail;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.evertile.bench.figure.Repeats;
import org.evertile.bench.rig.Notebook;
import org.evertile.bench.trial.Capacity;
import org.evertile.bench.trial.Contender;
import org.evertile.bench.trial.Run;
import org.evertile.bench.trial.Scene;
import org.evertile.bench.trial.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VerdictTest {
    private static final double ROOMY = 0.5;
    private static final double FULL = 0.95;

    @Test
    void aRunHoldsUpToOneTickAndTwoTicksOfLatency() {
        assertEquals("holds", run(100, 50, 100, ROOMY, 0).verdict());
        assertEquals("too slow", run(100, 51, 60, ROOMY, 0).verdict());
        assertEquals("too slow", run(100, 10, 101, ROOMY, 0).verdict());
    }

    @Test
    void aRunThatDoesNotCountMeetsNoTarget() {
        assertEquals(
                "**unknown**: `evertile-spread-100` does not count: 3 dropped",
                Verdict.of(true, run(100, 10, 60, ROOMY, 3)));
        assertEquals(
                "does not count: the bots' core was full",
                run(100, 10, 60, FULL, 0).verdict());
    }

    @Test
    void aCapacityIsHeldAgainstBothTheRatioAndTheMinimum() {
        Capacity theirs = slowAbove(500);

        assertEquals(Verdict.YES, Verdict.ofCapacities(slowAbove(2000), theirs, 4, 2000));
        assertEquals(Verdict.NO, Verdict.ofCapacities(slowAbove(2000), theirs, 5, 0));
        assertEquals(Verdict.NO, Verdict.ofCapacities(slowAbove(1500), theirs, 3, 2000));
    }

    @Test
    void aServerIsNeverBlamedForItsBots() {
        Capacity starved = Capacity.find(500, 10_000, players -> run(players, 10, 60, players > 500 ? FULL : ROOMY, 0));

        assertEquals("at 580: limited by the bots' core", starved.limit());
        assertEquals(
                "**unknown**: Minestom's limit was not found", Verdict.ofCapacities(slowAbove(9000), starved, 10, 0));
        assertEquals(
                "**unknown**: Evertile's limit was not reached", Verdict.ofCapacities(starved, slowAbove(500), 10, 0));
    }

    @Test
    void aServerThatHoldsAllItAdmitsIsLimitedByItsSetting() {
        Capacity full = Capacity.find(7000, 10_000, players -> run(players, 10, 60, ROOMY, 0));

        assertEquals("limited by `max_players`", full.limit());
        assertEquals(Verdict.YES, Verdict.ofCapacities(full, slowAbove(1000), 10, 0));
    }

    @Test
    void aSavedRunComesBackTheSameEvenWithTicksBeyondTheLastBucket(@TempDir Path out) {
        Run taken = run(100, Double.POSITIVE_INFINITY, 60, ROOMY, 0);
        new Notebook(out, "", name -> false).result("run", Run.class, folder -> taken);

        assertEquals(
                taken, new Notebook(out, "", name -> true).result("run", Run.class, folder -> fail("measured again")));
    }

    private static Capacity slowAbove(int capacity) {
        return Capacity.find(capacity, 10_000, players -> run(players, players > capacity ? 80 : 10, 60, ROOMY, 0));
    }

    private static Run run(int players, double tickP99, double latencyP99, double botsLoad, int dropped) {
        var report =
                Map.of("failed", 0, "dropped", dropped, "mismatches", 0, "input_latency_ms", Map.of("p99", latencyP99));
        return new Run(
                new Trial(Contender.EVERTILE, Scene.SPREAD, players),
                new Repeats(List.of(0.5)),
                botsLoad,
                new Run.Ticks(300, 1, tickP99, tickP99),
                null,
                new ObjectMapper().valueToTree(report));
    }
}
