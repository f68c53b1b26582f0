package org.evertile.world.internal.terrain;

/** A way out of a site. Streets, piers and roads are laid out in tiles ahead and tiles aside. */
enum Heading {
    NORTH(0, -1),
    EAST(1, 0),
    SOUTH(0, 1),
    WEST(-1, 0);

    final int dx;
    final int dy;

    Heading(int dx, int dy) {
        this.dx = dx;
        this.dy = dy;
    }

    /** Aside is always east or south. */
    int x(int ahead, int aside) {
        return dx == 0 ? aside : dx * ahead;
    }

    int y(int ahead, int aside) {
        return dy == 0 ? aside : dy * ahead;
    }

    Box box(int fromAhead, int fromAside, int toAhead, int toAside) {
        return Box.spanning(x(fromAhead, fromAside), y(fromAhead, fromAside), x(toAhead, toAside), y(toAhead, toAside));
    }
}
