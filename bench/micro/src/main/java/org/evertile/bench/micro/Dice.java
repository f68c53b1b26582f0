package org.evertile.bench.micro;

/** Random bits for a multiplication and an addition, so that making them does not hide what is measured. */
final class Dice {
    private Dice() {}

    /** Knuth's linear congruential generator. Only the upper bits are good. */
    static long next(long bits) {
        return bits * 6364136223846793005L + 1442695040888963407L;
    }
}
