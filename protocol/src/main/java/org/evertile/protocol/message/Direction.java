package org.evertile.protocol.message;

/** Where a player walks, in wire order. North is up, where {@code y} is lower. */
public enum Direction {
    STAND(0, 0),
    NORTH(0, -1),
    NORTH_EAST(1, -1),
    EAST(1, 0),
    SOUTH_EAST(1, 1),
    SOUTH(0, 1),
    SOUTH_WEST(-1, 1),
    WEST(-1, 0),
    NORTH_WEST(-1, -1);

    private final int dx;
    private final int dy;

    Direction(int dx, int dy) {
        this.dx = dx;
        this.dy = dy;
    }

    /** -1 westward, 1 eastward, or else 0. */
    public int dx() {
        return dx;
    }

    /** -1 northward, 1 southward, or else 0. */
    public int dy() {
        return dy;
    }
}
