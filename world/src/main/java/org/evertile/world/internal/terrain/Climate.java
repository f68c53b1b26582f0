package org.evertile.world.internal.terrain;

import static org.evertile.world.internal.terrain.Noise.lerp;

/**
 * The smooth quantities that decide what one place looks like. Distances are in tiles, roughly; the rest are in
 * standard deviations. Mutable, so that one instance can visit all the tiles of a chunk.
 */
final class Climate {
    private static final double FIRST_CLIFF = 0.95;
    private static final double TERRACE_HEIGHT = 0.35;

    /** Distance to the sea; negative in it. */
    double sea;
    /** Distance to a lake; negative in it. */
    double lake;
    /** Distance to the middle of a river; its sign tells the banks apart, which keeps it smooth across the water. */
    double river;
    /** Half the width of that river; negative where it has run dry. */
    double riverRadius;

    double relief;
    double heat;
    double rain;
    /** High in woods, low in the open. */
    double woods;
    /** Patches of about a screen, such as meadows and clearings. */
    double patch;
    /** Decides where rivers have fords and cliffs have passes. */
    double gap;

    void setBetween(Climate from, Climate to, double t) {
        sea = lerp(from.sea, to.sea, t);
        lake = lerp(from.lake, to.lake, t);
        river = lerp(from.river, to.river, t);
        riverRadius = lerp(from.riverRadius, to.riverRadius, t);
        relief = lerp(from.relief, to.relief, t);
        heat = lerp(from.heat, to.heat, t);
        rain = lerp(from.rain, to.rain, t);
        woods = lerp(from.woods, to.woods, t);
        patch = lerp(from.patch, to.patch, t);
        gap = lerp(from.gap, to.gap, t);
    }

    /** Distance to a river's edge; negative in it. */
    double bank() {
        return Math.abs(river) - riverRadius;
    }

    /** Distance to the sea or a lake. */
    double shore() {
        return sea < lake ? sea : lake;
    }

    /** Distance to any water. */
    double water() {
        double shore = shore();
        double bank = bank();
        return shore < bank ? shore : bank;
    }

    /** 0 in the lowlands, and one more above each cliff. */
    int terrace() {
        return relief < FIRST_CLIFF ? 0 : 1 + (int) ((relief - FIRST_CLIFF) / TERRACE_HEIGHT);
    }

    boolean isFord() {
        return gap > 0.85;
    }

    /** Narrow bands that wind across the cliffs, so that no stretch of cliff is long. */
    boolean isPass() {
        return Math.abs(gap) < 0.3 && patch > -0.2;
    }

    /** Dry, and clear of cliffs, ponds and boulders. */
    boolean isBuildable() {
        return water() > 1.5 && relief < FIRST_CLIFF - 0.05 && patch > -1.7;
    }
}
