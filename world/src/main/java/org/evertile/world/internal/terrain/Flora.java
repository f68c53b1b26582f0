package org.evertile.world.internal.terrain;

import org.jspecify.annotations.Nullable;

/**
 * What grows in a biome, in thousandths. Solid things grow only on <em>stands</em>: one tile in nine, no two of which
 * touch. Walkable cover grows anywhere else.
 */
record Flora(@Nullable Odds stands, @Nullable Odds covers) {
    static final Flora NONE = new Flora(null, null);
    static final int ROLLS = 1000;

    /** A roll under {@code below} gives {@code tile}, unless it is low enough to give one of the rest. */
    record Odds(Tile tile, int below, @Nullable Odds rest) {
        static Odds add(@Nullable Odds rest, Tile tile, int thousandths) {
            return new Odds(tile, thousandths + (rest == null ? 0 : rest.below), rest);
        }

        static @Nullable Tile pick(@Nullable Odds odds, int roll) {
            Tile picked = null;
            for (Odds next = odds; next != null && roll < next.below; next = next.rest) {
                picked = next.tile;
            }
            return picked;
        }
    }

    Flora stand(Tile tile, int thousandths) {
        return new Flora(Odds.add(stands, tile, thousandths), covers);
    }

    Flora cover(Tile tile, int thousandths) {
        return new Flora(stands, Odds.add(covers, tile, thousandths));
    }

    @Nullable
    Tile onStand(int roll) {
        return Odds.pick(stands, roll);
    }

    @Nullable
    Tile elsewhere(int roll) {
        return Odds.pick(covers, roll);
    }
}
