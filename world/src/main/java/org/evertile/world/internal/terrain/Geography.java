package org.evertile.world.internal.terrain;

/** The climate of every place, from noise. Each wavelength is in tiles; a player walks 100 tiles in 25 seconds. */
final class Geography {
    /** No river changes the land from farther away than this. */
    private static final double RIVER_REACH = 24;

    private final Noise warpX;
    private final Noise warpY;
    private final Noise continents;
    private final Noise bays;
    private final Noise coves;
    private final Noise ranges;
    private final Noise spurs;
    private final Noise lakes;
    private final Noise rivers;
    private final Noise bends;
    private final Noise heat;
    private final Noise rain;
    private final Noise woods;
    private final Noise patches;
    private final Noise gaps;

    Geography(Seed seed) {
        warpX = new Noise(seed, "warp x", 44);
        warpY = new Noise(seed, "warp y", 44);
        continents = new Noise(seed, "continents", 900);
        bays = new Noise(seed, "bays", 270);
        coves = new Noise(seed, "coves", 75);
        ranges = new Noise(seed, "ranges", 310);
        spurs = new Noise(seed, "spurs", 85);
        lakes = new Noise(seed, "lakes", 105);
        rivers = new Noise(seed, "rivers", 400);
        bends = new Noise(seed, "bends", 120);
        heat = new Noise(seed, "heat", 620);
        rain = new Noise(seed, "rain", 290);
        woods = new Noise(seed, "woods", 115);
        patches = new Noise(seed, "patches", 30);
        gaps = new Noise(seed, "gaps", 21);
    }

    Climate at(long tileX, long tileY) {
        Climate here = new Climate();
        here.patch = patches.at((double) tileX, (double) tileY);
        here.gap = gaps.at((double) tileX, (double) tileY);
        // One warp roughens every outline at once, for less than a fine octave in each would cost.
        double x = tileX + 4.2 * warpX.at((double) tileX, (double) tileY);
        double y = tileY + 4.2 * warpY.at((double) tileX, (double) tileY);
        double cove = coves.at(x, y);
        double spur = spurs.at(x, y);

        here.sea = 60 * (0.75 + 0.8 * continents.at(x, y) + 0.5 * bays.at(x, y) + 0.15 * cove);
        here.relief = Math.min(0.9 * ranges.at(x, y) + 0.3 * spur + 0.04 * here.patch, here.sea / 30);
        here.heat = heat.at(x, y) + 0.12 * spur + 0.03 * here.patch;
        here.rain = rain.at(x, y) + 0.15 * cove + 0.04 * here.gap;
        here.woods = woods.at(x, y) + 0.45 * here.rain + 0.15 * here.patch;

        // Lakes and rivers end below the first cliff, so rivers seem to spring from the foot of the mountains.
        double upland = Math.max(0, here.relief - 0.35);
        here.lake = 20 * (1.5 - lakes.at(x, y) + 0.2 * cove) + 70 * upland;
        here.river = riverDistance(x, y);
        here.riverRadius = 2.9 + Math.max(0, 2.5 - Math.abs(here.sea) / 16) + 0.3 * spur - 16 * upland * upland;
        return here;
    }

    /** Rivers run where a noise is zero. Dividing by its slope keeps their width even. */
    private double riverDistance(double x, double y) {
        double level = riverLevel(x, y);
        if (Math.abs(level) > 0.6) {
            return Math.copySign(RIVER_REACH, level);
        }
        double slopeX = riverLevel(x + 1, y) - level;
        double slopeY = riverLevel(x, y + 1) - level;
        double slope = Math.max(0.003, Math.sqrt(slopeX * slopeX + slopeY * slopeY));
        return Math.max(-RIVER_REACH, Math.min(RIVER_REACH, level / slope));
    }

    private double riverLevel(double x, double y) {
        return rivers.at(x, y) + 0.22 * bends.at(x, y);
    }
}
