package org.evertile.server.internal.render;

/** What is done to a tile's picture before it is drawn. A sprite's origin is its tile's top left corner. */
final class Sprites {
    private static final int HORIZONTAL = 1;
    private static final int VERTICAL = 2;
    private static final int DIAGONAL = 4;
    private static final int UNKNOWN_LIGHT = 0xFFD14FD1;
    private static final int UNKNOWN_DARK = 0xFF2A1B3D;

    private Sprites() {}

    /** The browser's checkerboard for a tile that has lost its definition. */
    static Canvas unknown(Size tile) {
        var sprite = new Canvas(0, 0, tile.width(), tile.height());
        for (int y = 0; y < sprite.height; y++) {
            for (int x = 0; x < sprite.width; x++) {
                sprite.set(x, y, (2 * x < sprite.width) == (2 * y < sprite.height) ? UNKNOWN_LIGHT : UNKNOWN_DARK);
            }
        }
        return sprite;
    }

    /** As in Tiled, the diagonal flip comes first, and a picture on its side keeps its bottom left corner. */
    static Canvas flipped(Canvas sprite, int flips) {
        boolean diagonal = (flips & DIAGONAL) != 0;
        Canvas flipped = diagonal
                ? new Canvas(sprite.left, sprite.bottom() - sprite.width, sprite.height, sprite.width)
                : new Canvas(sprite.left, sprite.top, sprite.width, sprite.height);
        for (int y = 0; y < flipped.height; y++) {
            for (int x = 0; x < flipped.width; x++) {
                int across = (flips & HORIZONTAL) != 0 ? flipped.width - 1 - x : x;
                int down = (flips & VERTICAL) != 0 ? flipped.height - 1 - y : y;
                flipped.pixels[y * flipped.width + x] =
                        sprite.pixels[diagonal ? across * sprite.width + down : down * sprite.width + across];
            }
        }
        return flipped;
    }

    /** For tiles of a smaller size. Each pixel is the mean of what it covers, so thin lines fade but never vanish. */
    static Canvas shrunk(Canvas sprite, Size from, Size to) {
        if (from.equals(to)) {
            return sprite;
        }
        var across = new Axis(from.width(), to.width());
        var down = new Axis(from.height(), to.height());
        int left = across.smallAt(sprite.left);
        int top = down.smallAt(sprite.top);
        var small = new Canvas(left, top, across.smallEnd(sprite.right()) - left, down.smallEnd(sprite.bottom()) - top);
        for (int y = top; y < small.bottom(); y++) {
            for (int x = left; x < small.right(); x++) {
                small.set(x, y, mean(sprite, across, x, down, y));
            }
        }
        return small;
    }

    private static int mean(Canvas sprite, Axis across, int smallX, Axis down, int smallY) {
        var mix = new Argb.Mix();
        for (int y = down.largeAt(smallY); down.overlap(y, smallY) > 0; y++) {
            for (int x = across.largeAt(smallX); across.overlap(x, smallX) > 0; x++) {
                boolean inside = x >= sprite.left && x < sprite.right() && y >= sprite.top && y < sprite.bottom();
                mix.add(inside ? sprite.get(x, y) : 0, (long) across.overlap(x, smallX) * down.overlap(y, smallY));
            }
        }
        return mix.take();
    }

    /** One side of a tile, which is {@code large} pixels in the art and {@code small} in the picture. */
    private record Axis(int large, int small) {
        int smallAt(int largePixel) {
            return Math.floorDiv(largePixel * small, large);
        }

        int smallEnd(int largeEnd) {
            return -smallAt(-largeEnd);
        }

        int largeAt(int smallPixel) {
            return Math.floorDiv(smallPixel * large, small);
        }

        int overlap(int largePixel, int smallPixel) {
            return Math.min((largePixel + 1) * small, (smallPixel + 1) * large)
                    - Math.max(largePixel * small, smallPixel * large);
        }
    }
}
