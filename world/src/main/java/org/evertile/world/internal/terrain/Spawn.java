package org.evertile.world.internal.terrain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.evertile.world.coordinates.TilePos;

/** Finds where players start: the square of a pleasant village near the origin, with a road that leads away. */
final class Spawn {
    /** The most that {@link #charm} gives. */
    private static final int PERFECT = 100;
    /** How much charm is given up to be one district nearer to the origin. */
    private static final int CHARM_PER_RING = 4;

    private final Geography geography;
    private final Sites sites;
    private final Roads roads;

    Spawn(Geography geography, Sites sites, Roads roads) {
        this.geography = geography;
        this.sites = sites;
        this.roads = roads;
    }

    /** Searches rings of districts outward, until no farther village could be better. */
    TilePos find() {
        TilePos best = new TilePos(0, 0);
        int bestScore = Integer.MIN_VALUE;
        for (int ring = 0; PERFECT - ring * CHARM_PER_RING > bestScore; ring++) {
            for (Site village : villagesInRing(ring)) {
                int score = charm(village) - ring * CHARM_PER_RING;
                if (score > bestScore) {
                    bestScore = score;
                    best = new TilePos((int) village.x(), (int) village.y() + Village.SPAWN_Y);
                }
            }
        }
        return best;
    }

    /** Only those with two roads or more: roads are always walkable, so nobody starts closed in. */
    private List<Site> villagesInRing(int ring) {
        List<Site> villages = new ArrayList<>();
        for (int y = -ring; y <= ring; y++) {
            int step = Math.abs(y) == ring ? 1 : 2 * ring;
            for (int x = -ring; x <= ring; x += step) {
                Site site = sites.in(x, y);
                if (site != null && site.kind() == Site.Kind.VILLAGE && roadCount(site) >= 2) {
                    villages.add(site);
                }
            }
        }
        return villages;
    }

    private long roadCount(Site site) {
        return Arrays.stream(Heading.values())
                .filter(heading -> !roads.leaving(site, heading).isEmpty())
                .count();
    }

    /** Points for a mild climate, for grass with room for houses, and for water on the first screen or near it. */
    private int charm(Site site) {
        int green = 0;
        int water = 0;
        for (int dy = -20; dy <= 20; dy += 4) {
            for (int dx = -24; dx <= 24; dx += 4) {
                Climate near = geography.at(site.x() + dx, site.y() + dy);
                boolean byTheSquare = Math.abs(dx) <= 16 && Math.abs(dy) <= 12;
                green += byTheSquare && near.isBuildable() && Biome.of(near).ground == Tile.GRASS ? 1 : 0;
                if (near.water() < -2) {
                    water = Math.max(water, byTheSquare ? 25 : 18);
                }
            }
        }
        Climate square = geography.at(site.x(), site.y());
        int mild = Biome.isCold(square) || Biome.isArid(square) ? 0 : 20;
        return mild + water + Math.min(green, 55);
    }
}
