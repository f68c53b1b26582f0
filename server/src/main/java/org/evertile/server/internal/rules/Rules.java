package org.evertile.server.internal.rules;

import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.coordinates.TilePos;

/** The numbers that server and client must agree on. */
public final class Rules {
    public static final int TICKS_PER_SECOND = 20;

    /** Position units per tick: four tiles a second. */
    public static final int PLAYER_SPEED = 4 * Grid.UNITS_PER_TILE / TICKS_PER_SECOND;

    /** How many tiles away, on each axis, a player can dig and place. */
    public static final int REACH = 6;

    public static final int PLAYER_KIND = 0;

    private Rules() {}

    /** The tiles within a radius on both axes, as far as the world goes. */
    public static Area around(TilePos tile, int radius) {
        int left = clampToWorld((long) tile.x() - radius);
        int top = clampToWorld((long) tile.y() - radius);
        int right = clampToWorld((long) tile.x() + radius);
        int bottom = clampToWorld((long) tile.y() + radius);
        return new Area(left, top, right - left + 1, bottom - top + 1);
    }

    /** The nearest coordinate that the world has. Its edge is a wall, never a wrap. */
    public static int clampToWorld(long tile) {
        return (int) Math.max(Integer.MIN_VALUE, Math.min(tile, Integer.MAX_VALUE));
    }
}
