package org.evertile.world.internal.terrain;

import static org.evertile.world.coordinates.Grid.CHUNK_SIZE;

import org.jspecify.annotations.Nullable;

/** Draws the land before anything is built on it: ground, cliffs and plants. */
final class Wilderness {
    private final Geography geography;
    private final Seed seed;

    Wilderness(Geography geography, Seed world) {
        this.geography = geography;
        this.seed = world.derive("flora");
    }

    void draw(Canvas canvas) {
        long left = canvas.left();
        long top = canvas.top();
        Survey survey = new Survey(geography, left, top);
        for (int y = 0; y < CHUNK_SIZE; y++) {
            for (int x = 0; x < CHUNK_SIZE; x++) {
                Biome biome = survey.biome(x, y);
                canvas.set(x, y, biome.ground);
                Tile object = survey.isCliff(x, y) ? Tile.CLIFF : plant(biome.flora, left + x, top + y);
                if (object != null) {
                    canvas.set(x, y, object);
                }
            }
        }
    }

    private @Nullable Tile plant(Flora flora, long x, long y) {
        long hash = seed.hash(x, y);
        Tile solid = flora.onStand(roll(hash));
        return solid != null && isStand(x, y, hash) ? solid : flora.elsewhere(roll(hash >> 16));
    }

    private static int roll(long bits) {
        return ((int) (bits & 0xFFFF) * Flora.ROLLS) >> 16;
    }

    /** A stand has a higher hash than all eight neighbours. So no two touch, and no forest can close a player in. */
    private boolean isStand(long x, long y, long hash) {
        // The lowest two thirds hardly ever win, and are not worth eight more hashes.
        if (hash < Long.MAX_VALUE / 3) {
            return false;
        }
        long highest = hash;
        for (int dy = -1; dy <= 1; dy++) {
            for (int dx = -1; dx <= 1; dx++) {
                highest = Math.max(highest, seed.hash(x + dx, y + dy));
            }
        }
        return highest == hash;
    }
}
