package org.evertile.world.internal.terrain;

import org.evertile.world.internal.terrain.Site.Kind;
import org.jspecify.annotations.Nullable;

/** Chooses what is built where. The world is cut into square districts, each with at most one site, wholly within it. */
final class Sites {
    static final int DISTRICT_SIZE = 128;

    private static final int MARGIN = 32;
    private static final int CANDIDATES = 5;

    private final Geography geography;
    private final Seed seed;

    Sites(Geography geography, Seed world) {
        this.geography = geography;
        this.seed = world.derive("sites");
    }

    static int districtOf(long tile) {
        return (int) Math.floorDiv(tile, DISTRICT_SIZE);
    }

    /** Of a few places in the district, the one with footing that is nearest to water. */
    @Nullable
    Site in(int districtX, int districtY) {
        Dice dice = seed.dice(districtX, districtY);
        int roll = dice.between(0, 99);
        Site best = null;
        double nearestWater = Double.MAX_VALUE;
        for (int i = 0; i < CANDIDATES; i++) {
            long x = (long) districtX * DISTRICT_SIZE + dice.between(MARGIN, DISTRICT_SIZE - 1 - MARGIN);
            long y = (long) districtY * DISTRICT_SIZE + dice.between(MARGIN, DISTRICT_SIZE - 1 - MARGIN);
            Climate here = geography.at(x, y);
            Site site = new Site(x, y, kind(here, roll));
            if (here.water() < nearestWater && here.water() > site.kind().footing + 3 && hasFooting(site)) {
                best = site;
                nearestWater = here.water();
            }
        }
        return best;
    }

    private static Kind kind(Climate here, int roll) {
        if (Biome.isArid(here)) {
            return roll < 20 ? Kind.VILLAGE : roll < 55 ? Kind.TEMPLE : roll < 90 ? Kind.OASIS : Kind.RUIN;
        }
        if (roll < 36) {
            return Kind.VILLAGE;
        }
        if (roll < 80 && here.shore() < 14) {
            return Kind.FISHERY;
        }
        return roll < 60 ? Kind.CAMP : roll < 87 ? Kind.RUIN : Kind.STONE_CIRCLE;
    }

    private boolean hasFooting(Site site) {
        int reach = site.kind().footing;
        for (int dy = -reach; dy <= reach; dy += 2 * reach) {
            for (int dx = -reach; dx <= reach; dx += 2 * reach) {
                if (!geography.at(site.x() + dx, site.y() + dy).isBuildable()) {
                    return false;
                }
            }
        }
        return true;
    }
}
