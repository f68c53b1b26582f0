package org.evertile.world.coordinates;

/** A point in the world, in 1/240 of a tile. Whole numbers keep a step as exact at two billion as at zero. */
public record Position(long x, long y) {
    /** Refuses a point past the edge of the world with an {@link IllegalArgumentException}. */
    public Position {
        Grid.checkPosition(x);
        Grid.checkPosition(y);
    }

    /** The point in the middle of a tile. */
    public static Position middleOf(TilePos tile) {
        return new Position(middleOf(tile.x()), middleOf(tile.y()));
    }

    private static long middleOf(int tile) {
        return (long) tile * Grid.UNITS_PER_TILE + Grid.UNITS_PER_TILE / 2;
    }

    /** The tile in which this point lies. */
    public TilePos tile() {
        return new TilePos(Grid.tileOf(x), Grid.tileOf(y));
    }
}
