package org.evertile.world.internal.terrain;

import java.util.Arrays;
import org.evertile.world.coordinates.TilePos;

/** Finds where players start: the square of a pleasant village near the origin, with a road that leads away. */
final class Spawn {
    /** In this many rings of districts only the best will do. Beyond them any village with a road will. */
    private static final int CHOOSY_RINGS = 10;

    private final Geography geography;
    private final Sites sites;
    private final Roads roads;

    Spawn(Geography geography, Sites sites, Roads roads) {
        this.geography = geography;
        this.sites = sites;
        this.roads = roads;
    }

    TilePos find() {
        for (int ring = 0; ; ring++) {
            for (int y = -ring; y <= ring; y++) {
                int step = Math.abs(y) == ring ? 1 : 2 * ring;
                for (int x = -ring; x <= ring; x += step) {
                    Site site = sites.in(x, y);
                    if (site != null && isVillageWithRoad(site) && (ring > CHOOSY_RINGS || isPleasant(site))) {
                        return new TilePos((int) site.x(), (int) site.y() + Village.SPAWN_Y);
                    }
                }
            }
        }
    }

    private boolean isVillageWithRoad(Site site) {
        return site.kind() == Site.Kind.VILLAGE
                && Arrays.stream(Heading.values())
                        .anyMatch(heading -> !roads.leaving(site, heading).isEmpty());
    }

    /** Green and mild, with water a few steps away and room for houses all around the square. */
    private boolean isPleasant(Site site) {
        Climate square = geography.at(site.x(), site.y());
        if (Biome.isCold(square) || Biome.isArid(square) || square.rain > 1) {
            return false;
        }
        int green = 0;
        boolean waterInSight = false;
        for (int dy = -12; dy <= 12; dy += 4) {
            for (int dx = -16; dx <= 16; dx += 4) {
                Climate near = geography.at(site.x() + dx, site.y() + dy);
                green += near.isBuildable() && Biome.of(near).ground == Tile.GRASS ? 1 : 0;
                waterInSight |= near.water() < -1;
            }
        }
        return waterInSight && green >= 48;
    }
}
