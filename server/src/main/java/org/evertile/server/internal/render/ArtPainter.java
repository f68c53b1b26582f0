package org.evertile.server.internal.render;

import java.util.List;
import org.evertile.protocol.message.Draw;
import org.evertile.world.coordinates.Area;

/** Paints tiles with their art, in the browser's order. Art that reaches in from outside the area shows too. */
final class ArtPainter implements Painter {
    private final Atlas atlas;
    private final Shapes shapes;
    private final Area area;
    private final Size tile;

    /** The size of a tile must be no greater than in the art. */
    ArtPainter(Atlas atlas, Land land, Area area, Size tile) {
        this.atlas = atlas;
        this.shapes = new Shapes(atlas, land);
        this.area = area;
        this.tile = tile;
    }

    @Override
    public void paint(Canvas part) {
        layers(Draw.BELOW).forEach(layer -> paintRows(part, List.of(layer)));
        // What stands further south is in front, whichever of these layers it is on.
        paintRows(part, layers(Draw.UPRIGHT));
        layers(Draw.ABOVE).forEach(layer -> paintRows(part, List.of(layer)));
    }

    private List<Atlas.Layer> layers(Draw draw) {
        return atlas.layers().stream()
                .filter(layer -> layer.type().draw() == draw)
                .toList();
    }

    private void paintRows(Canvas part, List<Atlas.Layer> layers) {
        int lastRow = (part.bottom() - 1) / tile.height() + atlas.overhang();
        int lastColumn = (part.right() - 1) / tile.width() + atlas.overhang();
        for (int row = part.top / tile.height() - atlas.overhang(); row <= lastRow; row++) {
            for (Atlas.Layer layer : layers) {
                for (int column = part.left / tile.width() - atlas.overhang(); column <= lastColumn; column++) {
                    paintTile(part, column, row, layer);
                }
            }
        }
    }

    private void paintTile(Canvas part, int column, int row, Atlas.Layer layer) {
        long x = (long) area.x() + column;
        long y = (long) area.y() + row;
        if (Land.has(x, y)) {
            int left = column * tile.width();
            int top = row * tile.height();
            int opacity = layer.type().opacity();
            shapes.trace(
                    (int) x,
                    (int) y,
                    layer.number(),
                    (id, lookRow) -> part.draw(atlas.sprite(id, lookRow, tile), left, top, opacity));
        }
    }
}
