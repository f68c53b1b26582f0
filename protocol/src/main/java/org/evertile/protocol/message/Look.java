package org.evertile.protocol.message;

/** A grid of equal pictures in one of the definitions' images, in pixels. docs/tiles.md says how it is drawn. */
public record Look(
        int image,
        int x,
        int y,
        int width,
        int height,
        int offsetX,
        int offsetY,
        int variants,
        int frames,
        int frameMillis,
        Shape shape,
        int rank) {}
