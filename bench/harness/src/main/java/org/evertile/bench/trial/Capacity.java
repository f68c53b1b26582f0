package org.evertile.bench.trial;

import java.util.function.IntFunction;
import org.evertile.bench.figure.Ladder;
import org.jspecify.annotations.Nullable;

/** The most players that one core holds: the highest run that held, and the lowest that did not. */
public record Capacity(@Nullable Run held, @Nullable Run failed, int ceiling) {
    public static Capacity find(int guess, int ceiling, IntFunction<Run> runWith) {
        Ladder.Bracket bracket =
                Ladder.climb(guess, ceiling, players -> runWith.apply(players).holds());
        return new Capacity(
                bracket.held() == 0 ? null : runWith.apply(bracket.held()),
                bracket.failed() == 0 ? null : runWith.apply(bracket.failed()),
                ceiling);
    }

    public int players() {
        return held == null ? 0 : held.trial().players();
    }

    /** If not, the server may hold many more than was shown. */
    public boolean isTheServersLimit() {
        return failed != null && !failed.failsForWantOfBots();
    }

    /** What stopped the search. */
    public String limit() {
        if (failed == null) {
            return players() == ceiling ? "limited by `max_players`" : "no higher count was tried";
        }
        String cause = failed.failsForWantOfBots() ? "limited by the bots' core" : failed.verdict();
        return "at %,d: %s".formatted(failed.trial().players(), cause);
    }
}
