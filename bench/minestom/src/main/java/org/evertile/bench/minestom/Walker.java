package org.evertile.bench.minestom;

import java.util.SplittableRandom;

/** Walks as Evertile's bots do: four blocks a second, in one of eight directions, within a square around zero. */
final class Walker {
    private static final double BLOCKS_PER_STEP = 4.0 / Swarm.STEPS_PER_SECOND;
    private static final int DIRECTIONS = 8;

    /** A bot this near the edge does not head for it. */
    private static final int MARGIN = 7;

    private final SplittableRandom random;
    private final int side;
    private Spot spot;
    private int direction = -1;

    Walker(int side, SplittableRandom random) {
        this.random = random;
        this.side = side;
        this.spot = new Spot(random.nextInt(side) + 0.5 - (side >> 1), random.nextInt(side) + 0.5 - (side >> 1));
        turn();
    }

    Spot spot() {
        return spot;
    }

    /** In degrees; 0 is toward greater z and 90 toward lesser x. */
    float yaw() {
        return direction * 360f / DIRECTIONS;
    }

    void step() {
        spot = new Spot(spot.x() + alongX(direction) * BLOCKS_PER_STEP, spot.z() + alongZ(direction) * BLOCKS_PER_STEP);
    }

    void turn() {
        int next;
        do {
            next = random.nextInt(DIRECTIONS);
        } while (next == direction || leadsOut(spot.x(), alongX(next)) || leadsOut(spot.z(), alongZ(next)));
        direction = next;
    }

    private boolean leadsOut(double from, double along) {
        return Math.round(along) * from + MARGIN > side / 2.0;
    }

    private static double alongX(int direction) {
        return -Math.sin(direction * Math.TAU / DIRECTIONS);
    }

    private static double alongZ(int direction) {
        return Math.cos(direction * Math.TAU / DIRECTIONS);
    }
}
