package org.evertile.bench.figure;

import java.util.function.IntPredicate;

/** Finds the most players that a server holds, in few tries, because each takes a minute. */
public final class Ladder {
    /**
     * Where the capacity lies.
     *
     * @param held the most players that held, or 0 if no try did
     * @param failed the fewest that did not, or 0 if every try held
     */
    public record Bracket(int held, int failed) {
        boolean isTight() {
            return held > 0 && failed > 0 && failed <= held * TIGHT;
        }
    }

    private static final double FIRST_STRIDE = 1.15;

    /** The first stride, and what rounding can add to it. */
    private static final double TIGHT = 1.18;

    private static final int RUNG = 10;
    private static final int MAX_TRIES = 9;

    private Ladder() {}

    /** Strides away from the guess, farther each time, until the answer changes; then halves the gap. */
    public static Bracket climb(int guess, int ceiling, IntPredicate holds) {
        var bracket = new Bracket(0, 0);
        int players = Math.min(guess, ceiling);
        double stride = FIRST_STRIDE;
        for (int tries = 0; tries < MAX_TRIES; tries++) {
            bracket =
                    holds.test(players) ? new Bracket(players, bracket.failed()) : new Bracket(bracket.held(), players);
            players = Math.min(next(bracket, stride), ceiling);
            if (bracket.isTight() || players == bracket.held() || players == bracket.failed()) {
                break;
            }
            stride *= stride;
        }
        return bracket;
    }

    private static int next(Bracket bracket, double stride) {
        if (bracket.failed() == 0) {
            return Math.max(round(bracket.held() * stride), bracket.held() + RUNG);
        }
        if (bracket.held() == 0) {
            return round(Math.min(bracket.failed() / stride, bracket.failed() - RUNG));
        }
        return round(Math.sqrt((double) bracket.held() * bracket.failed()));
    }

    private static int round(double players) {
        return (int) Math.min(Integer.MAX_VALUE, Math.max(1, Math.round(players / RUNG)) * RUNG);
    }
}
