package org.evertile.world.internal.terrain;

/** A rectangle of tiles on a plot, all four edges included. Empty if its edges have crossed. */
record Box(int left, int top, int right, int bottom) {
    interface TileAction {
        void at(int x, int y);
    }

    static Box at(int x, int y) {
        return new Box(x, y, x, y);
    }

    /** From one corner to the opposite one, in either order. */
    static Box spanning(int x1, int y1, int x2, int y2) {
        return new Box(Math.min(x1, x2), Math.min(y1, y2), Math.max(x1, x2), Math.max(y1, y2));
    }

    int width() {
        return right - left + 1;
    }

    int height() {
        return bottom - top + 1;
    }

    Box grow(int margin) {
        return new Box(left - margin, top - margin, right + margin, bottom + margin);
    }

    Box shift(int dx, int dy) {
        return new Box(left + dx, top + dy, right + dx, bottom + dy);
    }

    void forEach(TileAction action) {
        for (int y = top; y <= bottom; y++) {
            for (int x = left; x <= right; x++) {
                action.at(x, y);
            }
        }
    }
}
