package org.evertile.server.internal.render;

import java.math.BigDecimal;
import java.math.MathContext;
import org.evertile.server.internal.settings.BadInputException;
import org.evertile.world.coordinates.Area;

/** So many pixels across for so many tiles. One of the two numbers is 1. */
public record Scale(int pixels, int tiles) {
    private static final int MAX_PIXELS = 1024;
    private static final int MAX_TILES = 64;
    /** Art that is shrunk further than this is mud, and plain colours say more. */
    private static final int MIN_ART_PIXELS = 4;

    private static final Size DOT = new Size(1, 1);

    /** Reads "16", "1/4" or "0.25". */
    public static Scale parse(String text) {
        for (int tiles = 2; tiles <= MAX_TILES; tiles++) {
            String decimal = BigDecimal.ONE
                    .divide(BigDecimal.valueOf(tiles), MathContext.DECIMAL64)
                    .toPlainString();
            if (text.equals("1/" + tiles) || text.equals(decimal)) {
                return new Scale(1, tiles);
            }
        }
        if (text.matches("[1-9][0-9]{0,3}") && Integer.parseInt(text) <= MAX_PIXELS) {
            return new Scale(Integer.parseInt(text), 1);
        }
        throw new BadInputException(("--scale: \"%s\" is not a scale. Give the pixels for each tile as a whole number"
                        + " from 1 to %s, or as a fraction from 1/2 to 1/%s.")
                .formatted(text, MAX_PIXELS, MAX_TILES));
    }

    /** The pixels that a run of tiles takes, with {@code tileSide} pixels to a tile. */
    long span(int tileCount, int tileSide) {
        return ((long) tileCount * tileSide + tiles - 1) / tiles;
    }

    /** A tile in the proportions of the art, as nearly as whole pixels allow. */
    Size tileSize(Size art) {
        return tiles > 1
                ? DOT
                : new Size(pixels, (int) Math.max(1, Math.round((double) pixels * art.height() / art.width())));
    }

    Painter painter(Atlas atlas, Land land, Area area, Size tile) {
        if (tiles > 1 || pixels < Math.min(MIN_ART_PIXELS, atlas.tileSize().width())) {
            return new ColorPainter(atlas, land, area, tiles).enlarged(DOT, tile);
        }
        Size painted = tile.atMost(atlas.tileSize());
        return new ArtPainter(atlas, land, area, painted).enlarged(painted, tile);
    }

    @Override
    public String toString() {
        return tiles == 1 ? String.valueOf(pixels) : "1/" + tiles;
    }
}
