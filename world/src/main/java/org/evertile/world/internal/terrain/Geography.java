package org.evertile.world.internal.terrain;

/** The climate of every place, from noise. Each wavelength is in tiles; a player walks 100 tiles in 25 seconds. */
final class Geography {
    /** No river changes the land from farther away than this. */
    private static final double RIVER_REACH = 24;

    /** Turns a random byte into up to a tile and a quarter. */
    private static final double JITTER = 1.25 / 128;

    private final Seed grain;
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
    private final Noise meanders;
    private final Noise heat;
    private final Noise rain;
    private final Noise woods;
    private final Noise patches;
    private final Noise gaps;

    Geography(Seed seed) {
        grain = seed.derive("grain");
        warpX = new Noise(seed, "warp x", 44);
        warpY = new Noise(seed, "warp y", 44);
        continents = new Noise(seed, "continents", 760);
        bays = new Noise(seed, "bays", 270);
        coves = new Noise(seed, "coves", 75);
        ranges = new Noise(seed, "ranges", 250);
        spurs = new Noise(seed, "spurs", 85);
        lakes = new Noise(seed, "lakes", 95);
        rivers = new Noise(seed, "rivers", 370);
        bends = new Noise(seed, "bends", 120);
        meanders = new Noise(seed, "meanders", 38);
        heat = new Noise(seed, "heat", 560);
        rain = new Noise(seed, "rain", 240);
        woods = new Noise(seed, "woods", 100);
        patches = new Noise(seed, "patches", 30);
        gaps = new Noise(seed, "gaps", 21);
    }

    Climate at(long tileX, long tileY) {
        // One warp and one jitter roughen every outline at once, for less than fine octaves in each would cost.
        long jitter = grain.hash(tileX, tileY);
        double nearX = tileX + (byte) jitter * JITTER;
        double nearY = tileY + (byte) (jitter >> 8) * JITTER;
        double x = nearX + 4.2 * warpX.at(nearX, nearY);
        double y = nearY + 4.2 * warpY.at(nearX, nearY);
        double cove = coves.at(x, y);
        double spur = spurs.at(x, y);

        Climate here = new Climate();
        here.patch = patches.at(nearX, nearY);
        here.gap = gaps.at(nearX, nearY);
        here.heat = heat.at(x, y) + 0.1 * spur + 0.035 * here.patch + 0.015 * here.gap;
        here.rain = rain.at(x, y) + 0.2 * cove + 0.06 * here.gap;
        here.woods = woods.at(x, y) + 0.35 * here.rain + 0.2 * here.patch + 0.08 * here.gap;
        shapeLandAndWater(here, x, y, cove, spur);
        return here;
    }

    private void shapeLandAndWater(Climate here, double x, double y, double cove, double spur) {
        double mainland = 60 * (0.8 + 0.75 * continents.at(x, y) + 0.5 * bays.at(x, y) + 0.17 * cove);
        // What makes a lake on land makes an island at sea.
        double blot = 20 * (1.45 - lakes.at(x, y) + 0.25 * cove) + 1.3 * here.patch;
        double island = Math.min(blot < 3 ? 3 - blot : 2 * (3 - blot), -25 - mainland);
        here.sea = Math.max(mainland + 1.3 * here.patch, island);
        double height = 0.05 + 0.95 * ranges.at(x, y) + 0.35 * spur + 0.05 * here.patch;
        here.relief = Math.min(height, here.sea / 28);

        // Lakes and rivers end below the first cliff, so rivers seem to spring from the foot of the mountains.
        double upland = Math.max(0, here.relief - 0.45);
        double offshore = Math.max(0, -mainland);
        here.lake = blot + 90 * upland + offshore;
        here.river = riverDistance(x + 6 * cove, y + 6 * spur);
        double estuary = Math.max(0, 2.5 - Math.abs(mainland) / 16);
        here.riverRadius = 3 + estuary - 22 * upland * upland - offshore / 6;
    }

    /** Rivers run where a noise is zero. Dividing by its slope keeps their width even. */
    private double riverDistance(double x, double y) {
        double level = riverLevel(x, y);
        if (Math.abs(level) > 0.45) {
            return Math.copySign(RIVER_REACH, level);
        }
        double slopeX = riverLevel(x + 1, y) - level;
        double slopeY = riverLevel(x, y + 1) - level;
        double slope = Math.max(0.003, Math.sqrt(slopeX * slopeX + slopeY * slopeY));
        double distance = level / slope + 5 * meanders.at(x, y);
        return Math.max(-RIVER_REACH, Math.min(RIVER_REACH, distance));
    }

    private double riverLevel(double x, double y) {
        return rivers.at(x, y) + 0.14 * bends.at(x, y);
    }
}
