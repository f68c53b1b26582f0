package org.evertile.server.internal.render;

/** A width and a height in pixels. */
record Size(int width, int height) {
    Size atMost(Size other) {
        return new Size(Math.min(width, other.width), Math.min(height, other.height));
    }
}
