package org.evertile.server.internal.catalog;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.evertile.protocol.message.Look;
import org.evertile.server.internal.settings.BadInputException;
import org.evertile.world.internal.pack.Bitmap;
import org.evertile.world.internal.pack.Collage;

/** Redraws a tile set's art for another tile size, since a client draws all art at one scale. */
final class Resizer {
    /** A look's pictures at their new size. */
    private record Redrawn(Bitmap grid, Pixels size, Pixels offset) {}

    /** All of it is in memory at once, whenever the world is opened. */
    private static final long MAX_PIXELS = 1 << 26;

    private final List<Bitmap> sheets;
    private final Map<Look, Redrawn> redrawn = new LinkedHashMap<>();

    private Resizer(TileSet set) {
        sheets = set.art.values().stream().map(Images::decode).toList();
    }

    static TileSet resize(TileSet set, Pixels tileSize) {
        return set.tileSize.equals(tileSize) ? set : new Resizer(set).redraw(set, tileSize);
    }

    private TileSet redraw(TileSet set, Pixels tileSize) {
        double across = (double) tileSize.x() / set.tileSize.x();
        double down = (double) tileSize.y() / set.tileSize.y();
        long before = Stream.concat(
                        set.tiles.values().stream()
                                .map(TileDefinition::look)
                                .map(look -> pixels(look, LookReader.tileRows(look.shape(), look.variants()))),
                        set.kinds.stream()
                                .map(KindDefinition::look)
                                .map(look -> pixels(look, LookReader.entityRows(look.variants()))))
                .reduce(0L, Long::sum);
        if (before * across * down > MAX_PIXELS) {
            throw new BadInputException("At the world's tile size, a set of tiles would have over " + MAX_PIXELS
                    + " pixels. Use smaller tilesets, or a world with smaller tiles.");
        }
        // Tiles must fill their cells, but a figure keeps its proportions.
        double both = Math.min(across, down);
        for (TileDefinition tile : set.tiles.values()) {
            redraw(
                    tile.look(),
                    LookReader.tileRows(tile.look().shape(), tile.look().variants()),
                    across,
                    down);
        }
        for (KindDefinition kind : set.kinds) {
            redraw(kind.look(), LookReader.entityRows(kind.look().variants()), both, both);
        }
        var collage = new Collage(redrawn.values().stream().map(Redrawn::grid).toList());
        var tiles = new LinkedHashMap<String, TileDefinition>();
        set.tiles.forEach((name, tile) -> tiles.put(name, tile.with(moved(tile.look(), collage))));
        List<KindDefinition> kinds = set.kinds.stream()
                .map(kind -> kind.with(moved(kind.look(), collage)))
                .toList();
        return new TileSet(tileSize, set.layers, tiles, kinds, set.hotbar, collage.art());
    }

    /** Each picture by itself, so that none bleeds into the next. */
    private void redraw(Look look, int rows, double across, double down) {
        var size = new Pixels(Math.max(1, scaled(look.width(), across)), Math.max(1, scaled(look.height(), down)));

        var grid = new Bitmap(size.x() * look.frames(), size.y() * rows);
        for (int row = 0; row < rows; row++) {
            for (int frame = 0; frame < look.frames(); frame++) {
                Bitmap picture = sheets.get(look.image())
                        .cut(
                                look.x() + frame * look.width(),
                                look.y() + row * look.height(),
                                look.width(),
                                look.height());
                grid.paste(picture.resized(size.x(), size.y()), frame * size.x(), row * size.y());
            }
        }
        // Rounding must not lift a picture off the ground.
        int top = scaled(look.offsetY() + look.height(), down) - size.y();
        redrawn.put(look, new Redrawn(grid, size, new Pixels(scaled(look.offsetX(), across), top)));
    }

    private Look moved(Look look, Collage collage) {
        Redrawn now = Objects.requireNonNull(redrawn.get(look));
        Collage.Spot spot = collage.spotOf(now.grid);
        return new Look(
                List.copyOf(collage.art().keySet()).indexOf(spot.image()),
                spot.x(),
                spot.y(),
                now.size.x(),
                now.size.y(),
                now.offset.x(),
                now.offset.y(),
                look.variants(),
                look.frames(),
                look.frameMillis(),
                look.shape(),
                look.rank());
    }

    private static long pixels(Look look, int rows) {
        return (long) look.width() * look.frames() * look.height() * rows;
    }

    private static int scaled(int pixels, double factor) {
        return (int) Math.round(pixels * factor);
    }
}
