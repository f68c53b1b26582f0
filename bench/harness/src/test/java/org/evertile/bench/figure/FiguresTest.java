package org.evertile.bench.figure;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class FiguresTest {
    @Test
    void theMedianIsTheMiddleValueOrTheMeanOfTheMiddleTwo() {
        var three = new Repeats(List.of(9.0, 1.0, 2.0));

        assertEquals(List.of(1.0, 2.0, 9.0), List.of(three.min(), three.median(), three.max()));
        assertEquals(3.0, new Repeats(List.of(9.0, 1.0, 2.0, 4.0)).median());
    }

    @Test
    void slowTicksFromBeforeTheWindowDoNotCount() {
        Histogram before = histogram(Map.of(0.01, 10L, 0.5, 15L));
        Histogram after = histogram(Map.of(0.01, 100L, 0.05, 109L, 0.06, 110L, 0.5, 115L));

        Histogram window = after.since(before);

        assertEquals(100, window.count());
        assertEquals(0.01, window.percentile(50));
        assertEquals(0.05, window.percentile(99));
        assertEquals(0.06, window.percentile(100));
    }

    @Test
    void twoSlowTicksInAHundredAreOneTooMany() {
        assertEquals(0.06, histogram(Map.of(0.05, 98L, 0.06, 100L)).percentile(99));
    }

    @Test
    void aServerThatNeverTickedIsInfinitelySlow() {
        Histogram stuck = histogram(Map.of(0.01, 10L));

        assertEquals(Double.POSITIVE_INFINITY, stuck.since(stuck).percentile(99));
    }

    @Test
    void aGoodGuessIsSettledInTwoTries() {
        var tried = new ArrayList<Integer>();

        Ladder.Bracket bracket = Ladder.climb(500, 10_000, players -> tried.add(players) && players <= 550);

        assertEquals(new Ladder.Bracket(500, 580), bracket);
        assertEquals(List.of(500, 580), tried);
    }

    @Test
    void aGuessThatIsOffFivefoldStillEndsTightWithNoTryRepeated() {
        for (int capacity = 200; capacity <= 5000; capacity++) {
            int truth = capacity;
            var tried = new ArrayList<Integer>();

            Ladder.Bracket bracket = Ladder.climb(1000, 10_000, players -> tried.add(players) && players <= truth);

            assertTrue(bracket.isTight() && bracket.held() <= truth && truth < bracket.failed(), truth + ": " + tried);
            assertEquals(tried.size(), Set.copyOf(tried).size());
        }
    }

    @Test
    void theLadderEndsAtTheCeilingAndAtTheGround() {
        assertEquals(new Ladder.Bracket(10_000, 0), Ladder.climb(7000, 10_000, players -> true));
        assertEquals(new Ladder.Bracket(0, 10), Ladder.climb(500, 10_000, players -> false));
    }

    private static Histogram histogram(Map<Double, Long> buckets) {
        return new Histogram(new TreeMap<>(buckets));
    }
}
