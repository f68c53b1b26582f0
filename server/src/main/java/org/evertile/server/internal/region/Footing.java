package org.evertile.server.internal.region;

import org.evertile.server.internal.mail.RegionPos;
import org.evertile.server.internal.mail.ToRegion;
import org.evertile.server.internal.rules.Ground;
import org.evertile.server.internal.rules.Rules;
import org.evertile.server.internal.rules.Walk;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.Position;
import org.evertile.world.coordinates.TilePos;
import org.jspecify.annotations.Nullable;

/** Keeps the land around a player ready to walk on, and finds a way out for one whom it has closed over. */
final class Footing {
    static final int CHECK_TICKS = 16;

    /** Four seconds of walking: time enough for a neighbour to load a chunk and send it. */
    private static final int RADIUS_TILES = 16;

    private final Tenure tenure;
    private final Land land;
    private final TilePos spawn;

    Footing(Tenure tenure, Land land) {
        this.tenure = tenure;
        this.land = land;
        this.spawn = tenure.spawn.tile();
    }

    /** Returns where a player must be put because they are inside something solid, or null if they can stay. */
    @Nullable
    TilePos check(Position position, Ground ground) {
        TilePos tile = position.tile();
        Area around = Rules.around(tile, RADIUS_TILES);
        for (RegionPos region : RegionPos.covering(around)) {
            if (!region.equals(tenure.pos)) {
                tenure.post.send(region, new ToRegion.Expect(around));
            }
        }
        if (!land.need(around) || Walk.fits(ground, position.x(), position.y())) {
            return null;
        }
        TilePos free = nearestFree(tile, around);
        return free != null ? free : lastResort(tile);
    }

    /** The spawn; and if that is buried too, ever farther east of it, a look's width at a time. */
    private TilePos lastResort(TilePos from) {
        boolean isSearching = from.y() == spawn.y() && from.x() >= spawn.x();
        return isSearching ? new TilePos(Rules.clampToWorld(from.x() + 2L * RADIUS_TILES), from.y()) : spawn;
    }

    private @Nullable TilePos nearestFree(TilePos from, Area around) {
        TilePos nearest = null;
        int least = Integer.MAX_VALUE;
        for (int row = 0; row < around.height(); row++) {
            for (int column = 0; column < around.width(); column++) {
                int x = around.x() + column;
                int y = around.y() + row;
                int distance = (x - from.x()) * (x - from.x()) + (y - from.y()) * (y - from.y());
                if (distance < least && !land.blocks(x, y)) {
                    least = distance;
                    nearest = new TilePos(x, y);
                }
            }
        }
        return nearest;
    }
}
