package org.evertile.server.internal.render;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.evertile.protocol.message.Look;
import org.evertile.server.internal.catalog.Catalog;
import org.evertile.server.internal.settings.BadInputException;
import org.evertile.world.internal.pack.Bitmap;

/** A catalog's images, each decoded when it is first needed. Not thread-safe. */
final class Sheets {
    private final Catalog catalog;
    private final Map<Integer, Bitmap> decoded = new HashMap<>();

    Sheets(Catalog catalog) {
        this.catalog = catalog;
    }

    /** The first frame in one row of a tile's look, placed at the look's offset. */
    Canvas cut(String tile, Look look, int row) {
        Bitmap sheet = decoded.computeIfAbsent(look.image(), image -> decode(image, tile));
        var picture = new Canvas(look.offsetX(), look.offsetY(), look.width(), look.height());
        Bitmap part = sheet.cut(look.x(), look.y() + row * look.height(), look.width(), look.height());
        System.arraycopy(part.pixels(), 0, picture.pixels, 0, picture.pixels.length);
        return picture;
    }

    private Bitmap decode(int image, String tile) {
        byte[] png = Objects.requireNonNull(
                catalog.art(catalog.definitions().images().get(image)));
        try {
            return Bitmap.decode(png);
        } catch (IOException e) {
            throw new BadInputException("The image of the tile \"%s\" cannot be decoded: %s. Export it again."
                    .formatted(tile, e.getMessage()));
        }
    }
}
