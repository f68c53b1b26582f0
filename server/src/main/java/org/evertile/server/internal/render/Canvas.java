package org.evertile.server.internal.render;

import java.util.Arrays;

/** A rectangle of pixels that starts out transparent. Its methods count from the origin, not from its own corner. */
final class Canvas {
    final int left;
    final int top;
    final int width;
    final int height;
    /** Row by row, as {@link Argb}. */
    final int[] pixels;

    Canvas(int left, int top, int width, int height) {
        this.left = left;
        this.top = top;
        this.width = width;
        this.height = height;
        this.pixels = new int[Math.multiplyExact(width, height)];
    }

    /** The first column that is not in it. */
    int right() {
        return left + width;
    }

    /** The first row that is not in it. */
    int bottom() {
        return top + height;
    }

    int get(int x, int y) {
        return pixels[index(x, y)];
    }

    void set(int x, int y, int color) {
        pixels[index(x, y)] = color;
    }

    /** Replaces the pixels of a square, as far as they are on this canvas. */
    void fill(int x, int y, int side, int color) {
        int from = Math.max(left, x);
        int to = Math.min(right(), x + side);
        for (int row = Math.max(top, y); row < Math.min(bottom(), y + side) && from < to; row++) {
            Arrays.fill(pixels, index(from, row), index(to, row), color);
        }
    }

    /** Lays a sprite over this canvas, with the sprite's origin at a pixel. */
    void draw(Canvas sprite, int x, int y, int opacity) {
        int from = Math.max(left, x + sprite.left);
        int length = Math.min(right(), x + sprite.right()) - from;
        int end = Math.min(bottom(), y + sprite.bottom());
        for (int row = Math.max(top, y + sprite.top); row < end; row++) {
            int source = sprite.index(from - x, row - y);
            int target = index(from, row);
            for (int i = 0; i < length; i++) {
                pixels[target + i] = Argb.over(sprite.pixels[source + i], opacity, pixels[target + i]);
            }
        }
    }

    private int index(int x, int y) {
        return (y - top) * width + (x - left);
    }
}
