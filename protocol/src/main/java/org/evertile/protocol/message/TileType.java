package org.evertile.protocol.message;

import org.jspecify.annotations.Nullable;

/**
 * A kind of tile.
 *
 * @param usable whether a client should offer to use it
 * @param flips the sum of 1 for horizontal, 2 for vertical and 4 for diagonal
 * @param color 0xRRGGBB, for maps
 * @param look null if the tile has lost its definition
 */
public record TileType(
        int id,
        String name,
        int layer,
        boolean solid,
        boolean bridge,
        boolean diggable,
        boolean usable,
        int flips,
        int color,
        @Nullable Look look) {}
