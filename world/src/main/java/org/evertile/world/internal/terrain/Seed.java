package org.evertile.world.internal.terrain;

/** The source of all chance: a hash of whole coordinates, as good at the end of the world as at zero. */
record Seed(long bits) {
    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

    /** An unrelated seed for one purpose. */
    Seed derive(String purpose) {
        return new Seed(mix(mix(bits) + purpose.hashCode()));
    }

    /** 64 random bits. No two places in the 32-bit range get the same. */
    long hash(long x, long y) {
        return mix(((x << 32) + y) * GOLDEN_RATIO + bits);
    }

    Dice dice(long x, long y) {
        return new Dice(new Seed(hash(x, y)));
    }

    /** The finaliser of SplitMix64. */
    private static long mix(long value) {
        long z = (value ^ (value >>> 30)) * 0xBF58476D1CE4E5B9L;
        z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
        return z ^ (z >>> 31);
    }
}
