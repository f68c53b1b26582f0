package org.evertile.server.internal.rules;

import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.TilePos;
import org.jspecify.annotations.Nullable;

/** Where new players start, and how many tiles around it are protected. A radius of 0 protects nothing. */
public record Spawn(TilePos tile, int radius) {
    /** A wall on claimed land cannot be dug, so one claim must never be enough to shut newcomers in. */
    private static final int COMMON_TILES = 32;

    /** The land that only moderators may change. */
    public @Nullable Area protectedArea() {
        return radius == 0 ? null : Rules.around(tile, radius);
    }

    public boolean forbidsClaiming(Area area) {
        return radius > 0 && Rules.around(tile, radius + COMMON_TILES).intersection(area) != null;
    }
}
