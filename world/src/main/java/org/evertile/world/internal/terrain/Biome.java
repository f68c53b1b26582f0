package org.evertile.world.internal.terrain;

import static org.evertile.world.internal.terrain.Tile.*;

/** A kind of scenery: its ground, and what grows there. */
enum Biome {
    OCEAN(DEEP_WATER, Flora.NONE),
    OPEN_WATER(WATER, Flora.NONE),
    LILY_POND(WATER, Flora.NONE.cover(LILY, 130)),
    WADING_WATER(SHALLOWS, Flora.NONE),
    REED_BED(SHALLOWS, Flora.NONE.cover(REEDS, 230)),
    BEACH(SAND, Flora.NONE.stand(ROCK, 15)),
    PALM_BEACH(SAND, Flora.NONE.stand(PALM, 220)),

    PLAINS(
            GRASS,
            Flora.NONE
                    .stand(TREE, 45)
                    .stand(BUSH, 45)
                    .stand(ROCK, 12)
                    .cover(TALL_GRASS, 22)
                    .cover(FLOWERS, 10)),
    MEADOW(GRASS, Flora.NONE.cover(FLOWERS, 220).cover(TALL_GRASS, 30)),
    PRAIRIE(GRASS, Flora.NONE.cover(TALL_GRASS, 170)),
    WOOD_EDGE(
            GRASS, Flora.NONE.stand(TREE, 160).stand(BIRCH, 80).stand(BUSH, 160).cover(TALL_GRASS, 25)),
    OAK_FOREST(
            MOSS, Flora.NONE.stand(TREE, 820).stand(BIRCH, 30).stand(BUSH, 70).cover(MUSHROOM, 10)),
    BIRCH_FOREST(GRASS, Flora.NONE.stand(BIRCH, 820).stand(BUSH, 40).cover(FLOWERS, 18)),
    GLADE(GRASS, Flora.NONE.cover(FLOWERS, 100).cover(MUSHROOM, 25)),
    SWAMP(MOSS, Flora.NONE.stand(TREE, 330).stand(BUSH, 80).cover(MUSHROOM, 25).cover(REEDS, 30)),
    JUNGLE(MOSS, Flora.NONE.stand(PALM, 560).stand(TREE, 170).stand(BUSH, 200).cover(FLOWERS, 14)),

    SAVANNA(GRASS, Flora.NONE.stand(TREE, 45).cover(DRY_BUSH, 18).cover(TALL_GRASS, 35)),
    SCRUB(SAND, Flora.NONE.stand(CACTUS, 40).stand(ROCK, 25).cover(DRY_BUSH, 28)),
    DESERT(DUNE, Flora.NONE.stand(CACTUS, 45).stand(ROCK, 15).cover(DRY_BUSH, 5)),
    CACTUS_GROVE(DUNE, Flora.NONE.stand(CACTUS, 320).cover(DRY_BUSH, 18)),
    OASIS(GRASS, Flora.NONE.stand(PALM, 600).stand(BUSH, 60).cover(FLOWERS, 25)),
    BADLANDS(DIRT, Flora.NONE.stand(ROCK, 200).stand(CACTUS, 50).cover(DRY_BUSH, 14)),

    HEATH(GRASS, Flora.NONE.stand(PINE, 100).stand(ROCK, 40).stand(BUSH, 60).cover(TALL_GRASS, 22)),
    PINE_FOREST(MOSS, Flora.NONE.stand(PINE, 860).stand(ROCK, 30).cover(MUSHROOM, 8)),
    SNOWFIELD(SNOW, Flora.NONE.stand(SNOW_PINE, 60).stand(ROCK, 30).cover(DRY_BUSH, 6)),
    SNOW_FOREST(SNOW, Flora.NONE.stand(SNOW_PINE, 760).stand(ROCK, 20)),
    BOULDERS(STONE, Flora.NONE.stand(ROCK, 380)),

    ALP(GRASS, Flora.NONE.stand(PINE, 190).stand(ROCK, 80).cover(FLOWERS, 30)),
    CRAGS(STONE, Flora.NONE.stand(ROCK, 150).stand(PINE, 50)),
    SUMMIT(SNOW, Flora.NONE.stand(ROCK, 90).stand(SNOW_PINE, 20));

    private static final double FREEZING = -1.15;
    private static final double COOL = -0.65;
    private static final double HOT = 0.65;

    final Tile ground;

    @SuppressWarnings("ImmutableEnumChecker") // A record of records and enums.
    final Flora flora;

    @SuppressWarnings("ImmutableEnumChecker") // Its map is unmodifiable.
    final Scenic.Scenery scenery;

    Biome(Tile ground, Flora flora) {
        this.ground = ground;
        this.flora = flora;
        this.scenery = new Scenic.Scenery(ground.worldName(), flora.shares());
    }

    static Biome of(Climate here) {
        if (here.water() < 0) {
            return water(here);
        }
        if (here.terrace() > 0) {
            return mountain(here);
        }
        if (here.sea < 5.5 + here.patch) {
            return coast(here);
        }
        if (isCold(here)) {
            return coldLands(here);
        }
        return here.heat > HOT ? tropics(here) : temperate(here);
    }

    static boolean isArid(Climate here) {
        return here.heat > HOT && aridity(here) > 0.15;
    }

    static boolean isCold(Climate here) {
        return here.heat < COOL;
    }

    /** Positive in deserts and on their fringes. */
    private static double aridity(Climate here) {
        return Math.min(2 * (here.heat - HOT), 0.55 - here.rain);
    }

    private static Biome water(Climate here) {
        if (here.sea < -17 || here.lake < -11) {
            return OCEAN;
        }
        if (here.sea < -3) {
            return OPEN_WATER;
        }
        boolean lush = here.sea > 8 && here.heat > COOL && here.patch > 0.5;
        if (here.lake < -2) {
            return lush && here.lake > -6 ? LILY_POND : OPEN_WATER;
        }
        if (here.bank() < -1.2 && !here.isFord()) {
            return OPEN_WATER;
        }
        return lush && here.water() > -1.2 ? REED_BED : WADING_WATER;
    }

    private static Biome coast(Climate here) {
        if (here.heat < FREEZING) {
            return BOULDERS;
        }
        return here.heat > 0.2 && here.sea > 2.5 ? PALM_BEACH : BEACH;
    }

    private static Biome mountain(Climate here) {
        int terrace = here.terrace();
        if (isArid(here) && terrace < 3) {
            return terrace == 2 ? SCRUB : BADLANDS;
        }
        if (terrace == 1) {
            return here.heat < FREEZING ? SNOW_FOREST : here.woods > 0.5 ? PINE_FOREST : ALP;
        }
        int snowLine = here.heat > HOT ? 5 : here.heat > 0 ? 4 : 3;
        if (terrace >= snowLine) {
            return here.patch < -1.3 ? BOULDERS : SUMMIT;
        }
        return here.patch > 1.2 && here.heat > FREEZING ? ALP : CRAGS;
    }

    private static Biome coldLands(Climate here) {
        if (here.patch < -1.6) {
            return BOULDERS;
        }
        boolean wooded = here.woods > -0.1 && here.patch < 1.45;
        if (here.heat < FREEZING) {
            return wooded ? SNOW_FOREST : SNOWFIELD;
        }
        return wooded ? PINE_FOREST : here.patch > 1.3 ? MEADOW : HEATH;
    }

    private static Biome tropics(Climate here) {
        double aridity = aridity(here);
        if (aridity < 0.15) {
            if (here.rain > 0.7 && here.woods > -0.2) {
                return here.patch > 1.3 ? GLADE : here.patch < -1.6 ? pond(here) : JUNGLE;
            }
            return aridity > 0 ? SAVANNA : temperate(here);
        }
        if (here.lake < 5 || here.bank() < 3 + here.patch) {
            return OASIS;
        }
        if (aridity < 0.35 || here.woods < -1.2) {
            return SCRUB;
        }
        return here.patch < -1.6 ? BADLANDS : here.woods > 0.3 ? CACTUS_GROVE : DESERT;
    }

    private static Biome temperate(Climate here) {
        if (here.rain > 1.1 && here.relief < 0) {
            return here.patch + 0.6 * here.gap < 0.5 ? SWAMP : here.gap > 0.4 ? WADING_WATER : REED_BED;
        }
        if (here.patch < -1.75) {
            return pond(here);
        }
        if (here.woods > 0.3) {
            return here.patch > 1.45 ? GLADE : here.heat - 0.3 * here.rain < -0.35 ? BIRCH_FOREST : OAK_FOREST;
        }
        if (here.woods > 0.05) {
            return WOOD_EDGE;
        }
        return here.patch > 0.8 ? MEADOW : here.patch < -1.1 ? PRAIRIE : PLAINS;
    }

    private static Biome pond(Climate here) {
        return here.patch < -2 ? LILY_POND : REED_BED;
    }
}
