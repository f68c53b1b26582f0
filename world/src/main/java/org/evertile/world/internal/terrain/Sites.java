package org.evertile.world.internal.terrain;

import static org.evertile.world.internal.terrain.Site.Kind.*;

import java.util.List;
import org.evertile.world.internal.terrain.Site.Kind;
import org.jspecify.annotations.Nullable;

/** Chooses what is built where. The world is cut into square districts, each with at most one site, wholly within it. */
final class Sites {
    static final int DISTRICT_SIZE = 128;

    private static final int MARGIN = 32;
    private static final int CANDIDATES = 6;
    private static final int PIER_REACH = 18;

    // A kind that is listed twice is twice as common.
    private static final List<Kind> IN_DESERTS = List.of(VILLAGE, TEMPLE, TEMPLE, OASIS, OASIS, OASIS, SHRINE, RUIN);
    private static final List<Kind> IN_THE_COLD = List.of(VILLAGE, VILLAGE, CAMP, CAMP, KEEP, RUIN, RUIN, STONE_CIRCLE);
    private static final List<Kind> ELSEWHERE = List.of(
            VILLAGE, VILLAGE, VILLAGE, VILLAGE, VILLAGE, FARM, FARM, CAMP, RUIN, RUIN, KEEP, MAZE, STONE_CIRCLE);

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
            Site site = new Site(x, y, kind(x, y, here, roll));
            if (here.water() < nearestWater && here.water() > site.kind().footing + 2 && hasFooting(site)) {
                best = site;
                nearestWater = here.water();
            }
        }
        return best;
    }

    private Kind kind(long x, long y, Climate here, int roll) {
        boolean arid = Biome.isArid(here);
        if (!arid && here.shore() < 14 && roll % 2 == 0 && hasWaterForPier(x, y)) {
            return FISHERY;
        }
        List<Kind> kinds = arid ? IN_DESERTS : Biome.isCold(here) ? IN_THE_COLD : ELSEWHERE;
        return kinds.get(roll * kinds.size() / 100);
    }

    private boolean hasWaterForPier(long x, long y) {
        for (Heading heading : Heading.values()) {
            if (geography
                            .at(x + heading.x(PIER_REACH, 0), y + heading.y(PIER_REACH, 0))
                            .shore()
                    < -4) {
                return true;
            }
        }
        return false;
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
