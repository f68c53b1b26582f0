package org.evertile.world.internal.terrain;

import static org.evertile.world.coordinates.Grid.CHUNK_SIZE;

/**
 * The biomes and cliffs of one chunk. Noise is sampled on a coarse lattice that all chunks share, and interpolated, so
 * neighbours agree on the tiles along their border.
 */
final class Survey {
    /** A cliff depends on tiles up to this far away. */
    private static final int MARGIN = 2;

    private static final int SPAN = CHUNK_SIZE + 2 * MARGIN;
    private static final int STEP = 4;
    private static final int SAMPLES = SPAN / STEP + 1;

    private final Biome[] biomes = new Biome[SPAN * SPAN];
    private final byte[] terraces = new byte[SPAN * SPAN];
    private final boolean[] passes = new boolean[SPAN * SPAN];

    Survey(Geography geography, long left, long top) {
        Climate[] above = sampleRow(geography, left, top - MARGIN);
        for (int row = 0; row < SPAN; row += STEP) {
            Climate[] below = sampleRow(geography, left, top - MARGIN + row + STEP);
            for (int i = 0; i < SAMPLES - 1; i++) {
                fillSquare(row * SPAN + i * STEP, above[i], above[i + 1], below[i], below[i + 1]);
            }
            above = below;
        }
    }

    Biome biome(int x, int y) {
        return biomes[index(x, y)];
    }

    /** Cliffs line the rim of each terrace, two tiles deep, except at its passes. */
    boolean isCliff(int x, int y) {
        int at = index(x, y);
        if (terraces[at] == 0 || passes[at]) {
            return false;
        }
        int north = Math.min(lowestOfThree(at - SPAN), terraces[at - 2 * SPAN]);
        int south = Math.min(lowestOfThree(at + SPAN), lowestOfThree(at + 2 * SPAN));
        int beside = Math.min(lowestOfThree(at - 1), lowestOfThree(at + 1));
        return Math.min(beside, Math.min(north, south)) < terraces[at];
    }

    private int lowestOfThree(int middle) {
        return Math.min(terraces[middle], Math.min(terraces[middle - 1], terraces[middle + 1]));
    }

    private static int index(int x, int y) {
        return x + MARGIN + (y + MARGIN) * SPAN;
    }

    private static Climate[] sampleRow(Geography geography, long left, long y) {
        Climate[] row = new Climate[SAMPLES];
        for (int i = 0; i < SAMPLES; i++) {
            row[i] = geography.at(left - MARGIN + (long) i * STEP, y);
        }
        return row;
    }

    private void fillSquare(int corner, Climate northWest, Climate northEast, Climate southWest, Climate southEast) {
        Climate west = new Climate();
        Climate east = new Climate();
        Climate here = new Climate();
        for (int y = 0; y < STEP; y++) {
            west.setBetween(northWest, southWest, (double) y / STEP);
            east.setBetween(northEast, southEast, (double) y / STEP);
            for (int x = 0; x < STEP; x++) {
                here.setBetween(west, east, (double) x / STEP);
                int at = corner + x + y * SPAN;
                biomes[at] = Biome.of(here);
                terraces[at] = (byte) here.terrace();
                passes[at] = here.isPass();
            }
        }
    }
}
