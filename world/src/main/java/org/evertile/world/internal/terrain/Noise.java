package org.evertile.world.internal.terrain;

/** Smooth gradient noise, with a mean of 0 and a standard deviation of about 1. */
final class Noise {
    private static final double GAIN = 5.6 / 128;

    private final Seed seed;
    private final double cos;
    private final double sin;
    private final double shiftU;
    private final double shiftV;

    /** The lattice is turned and shifted by chance, so that it lines up with neither the axes nor another noise. */
    Noise(Seed world, String purpose, int wavelength) {
        seed = world.derive(purpose + wavelength);
        Dice dice = seed.derive("lattice").dice(0, 0);
        double run = dice.between(200, 1000);
        double rise = dice.between(200, 1000);
        double length = Math.sqrt(run * run + rise * rise) * wavelength;
        cos = run / length;
        sin = rise / length;
        shiftU = dice.between(0, 999) / 1000.0;
        shiftV = dice.between(0, 999) / 1000.0;
    }

    /** At the end of the world a double still resolves a millionth of a tile. */
    double at(double x, double y) {
        double u = x * cos + y * sin + shiftU;
        double v = y * cos - x * sin + shiftV;
        double floorU = Math.floor(u);
        double floorV = Math.floor(v);
        long i = (long) floorU;
        long j = (long) floorV;
        double du = u - floorU;
        double dv = v - floorV;
        double across = ease(du);
        double top = lerp(slope(i, j, du, dv), slope(i + 1, j, du - 1, dv), across);
        double bottom = lerp(slope(i, j + 1, du, dv - 1), slope(i + 1, j + 1, du - 1, dv - 1), across);
        return GAIN * lerp(top, bottom, ease(dv));
    }

    private double slope(long i, long j, double du, double dv) {
        long hash = seed.hash(i, j);
        return (byte) hash * du + (byte) (hash >> 8) * dv;
    }

    /** Rises from 0 to 1, and is level at both ends. */
    static double ease(double t) {
        return t * t * (3 - 2 * t);
    }

    static double lerp(double from, double to, double t) {
        return from + (to - from) * t;
    }
}
