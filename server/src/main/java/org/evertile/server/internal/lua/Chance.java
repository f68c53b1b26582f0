package org.evertile.server.internal.lua;

import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToIntFunction;

/**
 * What generators.lua asks of Java: numbers that are the same on every machine. Worlds depend on each bit of them, so
 * they must never change.
 */
record Chance(long seed) implements Functions {
    private static final long ODD_STEP = 0x9E3779B97F4A7C15L;

    @Override
    public Map<String, ToIntFunction<Stack>> all() {
        return Map.of(
                "random", stack -> stack.push(fraction(hash(stack.whole(1), stack.whole(2), stack.whole(3)))),
                "noise", stack -> stack.push(noise(stack.number(1), stack.number(2), stack.whole(3))),
                "atan", stack -> stack.push(StrictMath.atan2(stack.number(1), stack.number(2))),
                "sin", strict(StrictMath::sin),
                "cos", strict(StrictMath::cos),
                "tan", strict(StrictMath::tan),
                "asin", strict(StrictMath::asin),
                "acos", strict(StrictMath::acos),
                "exp", strict(StrictMath::exp),
                "log", strict(StrictMath::log));
    }

    long hash(long x, long y, long channel) {
        return stir(stir(stir(stir(seed) + channel) + x) + y);
    }

    /** Blends a height and a slope from each corner of a square of side 1, so that no lattice of zeros shows. */
    private double noise(double x, double y, long channel) {
        long left = (long) Math.floor(x);
        long top = (long) Math.floor(y);
        double sum = 0;
        for (int corner = 0; corner < 4; corner++) {
            long i = left + (corner & 1);
            long j = top + (corner >> 1);
            long bits = hash(i, j, channel);
            double across = x - (double) i;
            double down = y - (double) j;
            double height = ((short) bits + (short) (bits >> 16) * across + (short) (bits >> 32) * down) / 0x1p15;
            sum += height * weight(across) * weight(down);
        }
        return Math.max(-1, Math.min(1, sum));
    }

    /** 1 at the corner, 0 a side away, and level at both. */
    private static double weight(double distance) {
        double near = 1 - Math.abs(distance);
        return near * near * (3 - 2 * near);
    }

    private static double fraction(long bits) {
        return (double) (bits >>> 11) / 0x1p53;
    }

    /** A step of SplitMix64. */
    private static long stir(long value) {
        long bits = value + ODD_STEP;
        bits = (bits ^ bits >>> 30) * 0xBF58476D1CE4E5B9L;
        bits = (bits ^ bits >>> 27) * 0x94D049BB133111EBL;
        return bits ^ bits >>> 31;
    }

    private static ToIntFunction<Stack> strict(DoubleUnaryOperator function) {
        return stack -> stack.push(function.applyAsDouble(stack.number(1)));
    }
}
