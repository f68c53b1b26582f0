package org.evertile.server.internal.render;

import org.evertile.world.coordinates.Area;

/** Paints each tile in one colour, and each pixel in the mean colour of a square of tiles. */
final class ColorPainter implements Painter {
    private final Atlas atlas;
    private final Atlas.Layer[] layers;
    private final Land land;
    private final Area area;
    private final int tilesPerPixel;
    private final Argb.Mix mix = new Argb.Mix();

    ColorPainter(Atlas atlas, Land land, Area area, int tilesPerPixel) {
        this.atlas = atlas;
        this.layers = atlas.layers().toArray(Atlas.Layer[]::new);
        this.land = land;
        this.area = area;
        this.tilesPerPixel = tilesPerPixel;
    }

    @Override
    public void paint(Canvas part) {
        for (int y = part.top; y < part.bottom(); y++) {
            for (int x = part.left; x < part.right(); x++) {
                part.set(x, y, pixel(x, y));
            }
        }
    }

    int pixel(int x, int y) {
        int right = Math.min(area.width(), (x + 1) * tilesPerPixel);
        int bottom = Math.min(area.height(), (y + 1) * tilesPerPixel);
        for (int row = y * tilesPerPixel; row < bottom; row++) {
            for (int column = x * tilesPerPixel; column < right; column++) {
                mix.add(tile(area.x() + column, area.y() + row), 1);
            }
        }
        return mix.take();
    }

    private int tile(int x, int y) {
        int color = 0;
        for (Atlas.Layer layer : layers) {
            color = Argb.over(
                    atlas.color(land.get(x, y, layer.number())), layer.type().opacity(), color);
        }
        return color;
    }
}
