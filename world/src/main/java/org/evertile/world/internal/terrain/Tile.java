package org.evertile.world.internal.terrain;

import java.util.Locale;

/** The tiles that the terrain writes. A tile's name in the world is its name here, in lower case. */
enum Tile {
    DEEP_WATER(Layer.GROUND),
    WATER(Layer.GROUND),
    SHALLOWS(Layer.GROUND),
    SAND(Layer.GROUND),
    GRASS(Layer.GROUND),
    MOSS(Layer.GROUND),
    DIRT(Layer.GROUND),
    DUNE(Layer.GROUND),
    STONE(Layer.GROUND),
    SNOW(Layer.GROUND),

    PLANKS(Layer.FLOOR),
    PATH(Layer.FLOOR),
    PAVING(Layer.FLOOR),
    CARPET(Layer.FLOOR),
    FIELD(Layer.FLOOR),

    TREE(Layer.OBJECT),
    BIRCH(Layer.OBJECT),
    PINE(Layer.OBJECT),
    SNOW_PINE(Layer.OBJECT),
    PALM(Layer.OBJECT),
    CACTUS(Layer.OBJECT),
    BUSH(Layer.OBJECT),
    ROCK(Layer.OBJECT),
    CLIFF(Layer.OBJECT),
    WALL(Layer.OBJECT),
    TIMBER_WALL(Layer.OBJECT),
    SANDSTONE_WALL(Layer.OBJECT),
    FENCE(Layer.OBJECT),
    PILLAR(Layer.OBJECT),
    WELL(Layer.OBJECT),
    LANTERN(Layer.OBJECT),
    CAMPFIRE(Layer.OBJECT),
    BARREL(Layer.OBJECT),
    DOOR(Layer.OBJECT),
    FLOWERS(Layer.OBJECT),
    TALL_GRASS(Layer.OBJECT),
    MUSHROOM(Layer.OBJECT),
    REEDS(Layer.OBJECT),
    DRY_BUSH(Layer.OBJECT),
    WHEAT(Layer.OBJECT),
    LILY(Layer.OBJECT),

    ROOF(Layer.ROOF),
    THATCH(Layer.ROOF);

    final Layer layer;

    Tile(Layer layer) {
        this.layer = layer;
    }

    String worldName() {
        return name().toLowerCase(Locale.ROOT);
    }
}
