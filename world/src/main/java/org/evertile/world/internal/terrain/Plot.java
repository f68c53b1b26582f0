package org.evertile.world.internal.terrain;

import static org.evertile.world.coordinates.Grid.CHUNK_SIZE;

/**
 * The land around a site, with the site at (0, 0). Every chunk draws a structure whole and keeps only its own share.
 * That leaves no seam, because a structure cannot read the chunk: it plans by {@link #climate} alone.
 */
final class Plot {
    private final Canvas canvas;
    private final Geography geography;
    private final Site site;
    private final int offsetX;
    private final int offsetY;

    Plot(Canvas canvas, Geography geography, Site site) {
        this.canvas = canvas;
        this.geography = geography;
        this.site = site;
        offsetX = (int) (site.x() - canvas.left());
        offsetY = (int) (site.y() - canvas.top());
    }

    /** Whether the chunk has a tile within this distance of the site. */
    boolean isInSight(int radius) {
        return offsetX + radius >= 0
                && offsetX - radius < CHUNK_SIZE
                && offsetY + radius >= 0
                && offsetY - radius < CHUNK_SIZE;
    }

    /** Whether the chunk has a tile on that side of the site, or level with it. */
    boolean isInSight(Heading heading) {
        return switch (heading) {
            case NORTH -> offsetY >= 0;
            case EAST -> offsetX < CHUNK_SIZE;
            case SOUTH -> offsetY < CHUNK_SIZE;
            case WEST -> offsetX >= 0;
        };
    }

    Climate climate(int x, int y) {
        return geography.at(site.x() + x, site.y() + y);
    }

    /** Judged by the corners and the middles of the sides. */
    boolean isBuildable(Box box) {
        for (int row = 0; row <= 2; row++) {
            for (int column = 0; column <= 2; column++) {
                int x = box.left() + (box.width() - 1) * column / 2;
                int y = box.top() + (box.height() - 1) * row / 2;
                if (!climate(x, y).isBuildable()) {
                    return false;
                }
            }
        }
        return true;
    }

    void put(int x, int y, Tile tile) {
        fill(Box.at(x, y), tile);
    }

    void fill(Box box, Tile tile) {
        forEach(box, (x, y) -> canvas.set(x, y, tile));
    }

    void outline(Box box, Tile tile) {
        fill(new Box(box.left(), box.top(), box.right(), box.top()), tile);
        fill(new Box(box.left(), box.bottom(), box.right(), box.bottom()), tile);
        fill(new Box(box.left(), box.top(), box.left(), box.bottom()), tile);
        fill(new Box(box.right(), box.top(), box.right(), box.bottom()), tile);
    }

    void erase(Box box, Layer layer) {
        forEach(box, (x, y) -> canvas.erase(x, y, layer));
    }

    /** Removes all that stands in the box, and fills any pool in it. */
    void level(Box box) {
        forEach(box, (x, y) -> {
            canvas.erase(x, y, Layer.OBJECT);
            if (canvas.isWater(x, y)) {
                canvas.set(x, y, Tile.GRASS);
            }
        });
    }

    /** Makes the box walkable, whatever is there: a path over land, planks over water. */
    void pave(Box box) {
        forEach(box, (x, y) -> {
            canvas.erase(x, y, Layer.OBJECT);
            canvas.set(x, y, canvas.isWater(x, y) ? Tile.PLANKS : Tile.PATH);
        });
    }

    private void forEach(Box box, Box.TileAction action) {
        new Box(
                        Math.max(0, box.left() + offsetX),
                        Math.max(0, box.top() + offsetY),
                        Math.min(CHUNK_SIZE - 1, box.right() + offsetX),
                        Math.min(CHUNK_SIZE - 1, box.bottom() + offsetY))
                .forEach(action);
    }
}
