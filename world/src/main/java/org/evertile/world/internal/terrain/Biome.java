package org.evertile.world.internal.terrain;

import static org.evertile.world.internal.terrain.Tile.*;

/** A kind of scenery: its ground, and what grows there. */
enum Biome {
    OCEAN(DEEP_WATER, Flora.NONE),
    OPEN_WATER(WATER, Flora.NONE),
    LILY_POND(WATER, Flora.NONE.cover(LILY, 130)),
    WADING_WATER(SHALLOWS, Flora.NONE),
    REED_BED(SHALLOWS, Flora.NONE.cover(REEDS, 300)),
    BEACH(SAND, Flora.NONE.stand(ROCK, 15)),
    PALM_BEACH(SAND, Flora.NONE.stand(PALM, 220)),

    PLAINS(
            GRASS,
            Flora.NONE
                    .stand(TREE, 25)
                    .stand(BUSH, 25)
                    .stand(ROCK, 8)
                    .cover(TALL_GRASS, 12)
                    .cover(FLOWERS, 4)),
    MEADOW(GRASS, Flora.NONE.cover(FLOWERS, 230).cover(TALL_GRASS, 25)),
    PRAIRIE(GRASS, Flora.NONE.cover(TALL_GRASS, 200)),
    WOOD_EDGE(
            GRASS, Flora.NONE.stand(TREE, 130).stand(BIRCH, 70).stand(BUSH, 130).cover(TALL_GRASS, 12)),
    OAK_FOREST(
            MOSS, Flora.NONE.stand(TREE, 740).stand(BIRCH, 30).stand(BUSH, 60).cover(MUSHROOM, 7)),
    BIRCH_FOREST(GRASS, Flora.NONE.stand(BIRCH, 720).stand(BUSH, 30).cover(FLOWERS, 14)),
    GLADE(GRASS, Flora.NONE.cover(FLOWERS, 90).cover(MUSHROOM, 25)),
    SWAMP(MOSS, Flora.NONE.stand(TREE, 300).stand(BUSH, 80).cover(MUSHROOM, 22).cover(REEDS, 25)),
    JUNGLE(MOSS, Flora.NONE.stand(PALM, 480).stand(TREE, 170).stand(BUSH, 170).cover(FLOWERS, 10)),

    SAVANNA(GRASS, Flora.NONE.stand(TREE, 35).cover(DRY_BUSH, 12).cover(TALL_GRASS, 25)),
    SCRUB(SAND, Flora.NONE.stand(CACTUS, 30).stand(ROCK, 15).cover(DRY_BUSH, 22)),
    DESERT(DUNE, Flora.NONE.stand(CACTUS, 30).stand(ROCK, 10).cover(DRY_BUSH, 3)),
    CACTUS_GROVE(DUNE, Flora.NONE.stand(CACTUS, 300).cover(DRY_BUSH, 15)),
    OASIS(GRASS, Flora.NONE.stand(PALM, 520).stand(BUSH, 60).cover(FLOWERS, 25)),
    MESA(DIRT, Flora.NONE.stand(ROCK, 70).stand(CACTUS, 40).cover(DRY_BUSH, 10)),

    HEATH(GRASS, Flora.NONE.stand(PINE, 80).stand(ROCK, 40).stand(BUSH, 30).cover(TALL_GRASS, 10)),
    PINE_FOREST(MOSS, Flora.NONE.stand(PINE, 780).stand(ROCK, 25).cover(MUSHROOM, 6)),
    SNOWFIELD(SNOW, Flora.NONE.stand(SNOW_PINE, 40).stand(ROCK, 25).cover(DRY_BUSH, 3)),
    SNOW_FOREST(SNOW, Flora.NONE.stand(SNOW_PINE, 680).stand(ROCK, 15)),

    ALP(GRASS, Flora.NONE.stand(PINE, 170).stand(ROCK, 70).cover(FLOWERS, 20)),
    CRAGS(STONE, Flora.NONE.stand(ROCK, 130).stand(PINE, 35)),
    SUMMIT(SNOW, Flora.NONE.stand(ROCK, 70));

    private static final double FREEZING = -1.1;
    private static final double COOL = -0.55;
    private static final double HOT = 0.6;

    final Tile ground;
    final Flora flora;

    Biome(Tile ground, Flora flora) {
        this.ground = ground;
        this.flora = flora;
    }

    static Biome of(Climate here) {
        if (here.water() < 0) {
            return water(here);
        }
        if (here.terrace() > 0) {
            return mountain(here);
        }
        if (here.heat < FREEZING) {
            return here.sea < 3 ? CRAGS : here.woods > 0.1 ? SNOW_FOREST : SNOWFIELD;
        }
        if (here.sea < 5.5 + here.patch) {
            return here.heat > 0.2 && here.sea > 2.5 ? PALM_BEACH : BEACH;
        }
        if (here.heat < COOL) {
            return here.woods > -0.2 && here.patch < 1.5 ? PINE_FOREST : HEATH;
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
        if (here.bank() < -1.2 && !here.isGap()) {
            return OPEN_WATER;
        }
        return lush && here.water() > -1.2 ? REED_BED : WADING_WATER;
    }

    private static Biome mountain(Climate here) {
        int terrace = here.terrace();
        if (isArid(here)) {
            return terrace % 2 == 1 ? MESA : SCRUB;
        }
        if (terrace == 1) {
            return here.heat < FREEZING ? SNOW_FOREST : here.woods > 0.5 ? PINE_FOREST : ALP;
        }
        return terrace >= (isCold(here) ? 3 : 4) ? SUMMIT : CRAGS;
    }

    private static Biome tropics(Climate here) {
        double aridity = aridity(here);
        if (aridity < 0.15) {
            return here.rain > 0.7 ? JUNGLE : aridity > 0 ? SAVANNA : temperate(here);
        }
        if (here.lake < 5 || here.bank() < 2.5 + here.patch) {
            return OASIS;
        }
        return aridity < 0.35 ? SCRUB : here.woods > 0.6 ? CACTUS_GROVE : DESERT;
    }

    private static Biome temperate(Climate here) {
        if (here.rain > 1.25 && here.relief < 0) {
            return here.patch + 0.5 * here.gap < 0.6 ? SWAMP : here.gap > 0.4 ? WADING_WATER : REED_BED;
        }
        if (here.woods > 0.35) {
            return here.patch > 1.45 ? GLADE : here.heat - 0.3 * here.rain < -0.3 ? BIRCH_FOREST : OAK_FOREST;
        }
        if (here.woods > 0.1) {
            return WOOD_EDGE;
        }
        return here.patch > 1.05 ? MEADOW : here.patch < -1.45 ? PRAIRIE : PLAINS;
    }
}
