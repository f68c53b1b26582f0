package org.evertile.world.internal.terrain;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What grows in a biome, in thousandths. Solid things grow only on <em>stands</em>: one tile in nine, no two of which
 * touch. Walkable cover grows anywhere else.
 */
record Flora(@Nullable Odds stands, @Nullable Odds covers) {
    static final Flora NONE = new Flora(null, null);
    static final int ROLLS = 1000;

    private static final double STAND_SHARE = 1.0 / 9;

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

        static void addShares(@Nullable Odds odds, double room, Map<String, Double> shares) {
            for (Odds next = odds; next != null; next = next.rest) {
                int thousandths = next.below - (next.rest == null ? 0 : next.rest.below);
                shares.merge(next.tile.worldName(), room * thousandths / ROLLS, Double::sum);
            }
        }
    }

    Flora stand(Tile tile, int thousandths) {
        return new Flora(Odds.add(stands, tile, thousandths), covers);
    }

    Flora cover(Tile tile, int thousandths) {
        return new Flora(stands, Odds.add(covers, tile, thousandths));
    }

    /** The share of all tiles that each plant takes, on average. */
    Map<String, Double> shares() {
        var shares = new TreeMap<String, Double>();
        Odds.addShares(stands, STAND_SHARE, shares);
        Odds.addShares(covers, 1 - (stands == null ? 0 : STAND_SHARE * stands.below / ROLLS), shares);
        return Collections.unmodifiableMap(shares);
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
