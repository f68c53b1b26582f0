package org.evertile.world.internal.tiled;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.function.IntUnaryOperator;
import org.evertile.world.tile.TileName;

/** Tiled's global tile id: 32 bits without a sign, of which the top four are flags. */
final class Gid {
    private static final int HORIZONTAL = 0x80000000;
    private static final int VERTICAL = 0x40000000;
    private static final int DIAGONAL = 0x20000000;

    /** The fourth flag turns hexagons, and means nothing on other maps. */
    static final int MAX_TILE = 0x0FFFFFFF;

    private Gid() {}

    static int parse(String text) {
        try {
            return Integer.parseUnsignedInt(text.strip());
        } catch (NumberFormatException e) {
            throw MapException.damaged("\"%.40s\" is not a tile id".formatted(text.strip()));
        }
    }

    static int tile(int gid) {
        return gid & MAX_TILE;
    }

    /** As {@link TileName} counts them. */
    static int flips(int gid) {
        return ((gid & HORIZONTAL) != 0 ? 1 : 0) | ((gid & VERTICAL) != 0 ? 2 : 0) | ((gid & DIAGONAL) != 0 ? 4 : 0);
    }

    static int of(int tile, int flips) {
        return tile
                | ((flips & 1) != 0 ? HORIZONTAL : 0)
                | ((flips & 2) != 0 ? VERTICAL : 0)
                | ((flips & 4) != 0 ? DIAGONAL : 0);
    }

    /** Gives a tile object another tile, flipped as before. */
    static void renumber(ObjectNode object, IntUnaryOperator newTile) {
        int gid = parse(Tree.text(object, "gid"));
        object.put("gid", Integer.toUnsignedLong((gid & ~MAX_TILE) | newTile.applyAsInt(tile(gid))));
    }
}
