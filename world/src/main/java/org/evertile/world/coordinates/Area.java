package org.evertile.world.coordinates;

import java.util.Iterator;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** A rectangle of tiles, from its top left tile. It has at least one tile, and lies wholly in the world. */
public record Area(int x, int y, int width, int height) {
    /** Refuses an empty area, or one past the 32-bit range, with an {@link IllegalArgumentException}. */
    public Area {
        if (width < 1 || height < 1) {
            throw new IllegalArgumentException(
                    "The area " + describe(x, y, width, height) + " is empty. Give a width and height of at least 1.");
        }
        if (x + (width - 1L) > Integer.MAX_VALUE || y + (height - 1L) > Integer.MAX_VALUE) {
            throw new IllegalArgumentException("The area " + describe(x, y, width, height)
                    + " reaches past the edge of the world. Let it end at or before " + Integer.MAX_VALUE + ".");
        }
    }

    /** The last column, inclusive: the one after it may not fit an {@code int}. */
    public int maxX() {
        return x + (width - 1);
    }

    /** The last row, inclusive. */
    public int maxY() {
        return y + (height - 1);
    }

    /** Width times height. */
    public long tileCount() {
        return (long) width * height;
    }

    /** Whether a tile lies in this area. */
    public boolean contains(int tileX, int tileY) {
        return tileX >= x && tileX <= maxX() && tileY >= y && tileY <= maxY();
    }

    /** The tiles that lie in both areas, or null if there are none. */
    public @Nullable Area intersection(Area other) {
        int left = Math.max(x, other.x);
        int top = Math.max(y, other.y);
        int right = Math.min(maxX(), other.maxX());
        int bottom = Math.min(maxY(), other.maxY());
        return left > right || top > bottom ? null : new Area(left, top, right - left + 1, bottom - top + 1);
    }

    /** The chunks that this area touches, row by row. They are made one at a time, so the area may be vast. */
    public Iterable<ChunkPos> chunks() {
        return () -> new Iterator<>() {
            private int column = Grid.chunkOf(x);
            private int row = Grid.chunkOf(y);

            @Override
            public boolean hasNext() {
                return row <= Grid.chunkOf(maxY());
            }

            @Override
            public ChunkPos next() {
                if (!hasNext()) {
                    throw new NoSuchElementException();
                }
                var pos = new ChunkPos(column++, row);
                if (column > Grid.chunkOf(maxX())) {
                    column = Grid.chunkOf(x);
                    row++;
                }
                return pos;
            }
        };
    }

    private static String describe(int x, int y, int width, int height) {
        return x + "," + y + "," + width + "," + height;
    }
}
