package org.evertile.world.internal.terrain;

/**
 * A repeatable run of rolls. Each chunk draws its share of a structure with dice of its own, so the number of rolls
 * must never depend on which chunk is being drawn.
 */
final class Dice {
    private final Seed seed;
    private int rolls;

    Dice(Seed seed) {
        this.seed = seed;
    }

    /** From {@code min} to {@code max}, both included. */
    int between(int min, int max) {
        return min + (int) (((seed.hash(0, rolls++) >>> 32) * (max - min + 1)) >>> 32);
    }

    boolean percent(int chance) {
        return between(0, 99) < chance;
    }
}
