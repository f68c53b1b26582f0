package org.evertile.world.internal.terrain;

import static org.evertile.world.internal.terrain.Tile.*;

/** A building material. Doors face south, because that is the side one sees. */
enum House {
    COTTAGE(TIMBER_WALL, THATCH, PLANKS),
    LODGE(TIMBER_WALL, ROOF, PLANKS),
    STONE_HOUSE(WALL, ROOF, PLANKS),
    ADOBE(SANDSTONE_WALL, THATCH, PAVING);

    private final Tile wall;
    private final Tile roof;
    private final Tile floor;

    House(Tile wall, Tile roof, Tile floor) {
        this.wall = wall;
        this.roof = roof;
        this.floor = floor;
    }

    static House suiting(Climate climate, Dice dice) {
        if (Biome.isArid(climate)) {
            return ADOBE;
        }
        if (dice.percent(30)) {
            return STONE_HOUSE;
        }
        return Biome.isCold(climate) || dice.percent(25) ? LODGE : COTTAGE;
    }

    /** Builds in the box, with a path from the door down to the row {@code lane}. */
    void build(Plot plot, Box box, int lane, Dice dice) {
        plot.level(new Box(box.left() - 1, box.top(), box.right() + 1, box.bottom() + 1));
        plot.fill(box, floor);
        plot.outline(box, wall);
        plot.fill(box, roof);
        if (dice.percent(65)) {
            plot.fill(box.grow(-2), CARPET);
        }
        plot.put(box.left() + 1, box.top() + 1, dice.percent(50) ? BARREL : LANTERN);
        plot.put(box.right() - 1, box.top() + 1, BARREL);

        int door = dice.between(box.left() + 2, box.right() - 2);
        int front = box.bottom() + 1;
        if (this == COTTAGE && dice.percent(80)) {
            plot.fill(new Box(box.left() + 1, front, box.right() - 1, front), FLOWERS);
        }
        plot.put(dice.percent(50) ? box.left() : box.right(), front, dice.percent(55) ? LANTERN : BARREL);
        plot.put(door, box.bottom(), DOOR);
        plot.pave(new Box(door, front, door, lane));
    }
}
