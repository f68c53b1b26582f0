package org.evertile.server.internal.render;

import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.Raster;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.evertile.protocol.message.Look;
import org.evertile.server.internal.catalog.Catalog;
import org.evertile.server.internal.settings.BadInputException;

/** A catalog's images, each decoded when it is first needed. Not thread-safe. */
final class Sheets {
    private final Catalog catalog;
    private final Map<Integer, BufferedImage> decoded = new HashMap<>();

    Sheets(Catalog catalog) {
        this.catalog = catalog;
    }

    /** The first frame in one row of a tile's look, placed at the look's offset. */
    Canvas cut(String tile, Look look, int row) {
        BufferedImage sheet = decoded.computeIfAbsent(look.image(), image -> decode(image, tile));
        var picture = new Canvas(look.offsetX(), look.offsetY(), look.width(), look.height());
        BufferedImage part = sheet.getSubimage(look.x(), look.y() + row * look.height(), look.width(), look.height());
        if (sheet.getColorModel().getColorSpace().getType() == ColorSpace.TYPE_GRAY) {
            copyGrey(part, picture);
        } else {
            part.getRGB(0, 0, picture.width, picture.height, picture.pixels, 0, picture.width);
        }
        return picture;
    }

    private BufferedImage decode(int image, String tile) {
        byte[] png = Objects.requireNonNull(
                catalog.art(catalog.definitions().images().get(image)));
        try {
            // Given a plain stream, ImageIO would want a temporary file.
            return Objects.requireNonNull(ImageIO.read(new MemoryCacheImageInputStream(new ByteArrayInputStream(png))));
        } catch (IOException e) {
            throw new BadInputException("The image of the tile \"%s\" cannot be decoded: %s. Export it again."
                    .formatted(tile, e.getMessage()));
        }
    }

    // getRGB takes grey to be linear, and would show it lighter than a browser does.
    private static void copyGrey(BufferedImage image, Canvas picture) {
        Raster raster = image.getRaster();
        ColorModel model = image.getColorModel();
        int extraBits = model.getComponentSize(0) - Byte.SIZE;
        for (int i = 0; i < picture.pixels.length; i++) {
            int x = i % picture.width;
            int y = i / picture.width;
            int alpha = model.hasAlpha() ? raster.getSample(x, y, 1) >> extraBits : Argb.OPAQUE;
            picture.pixels[i] = Argb.withAlpha((raster.getSample(x, y, 0) >> extraBits) * 0x010101, alpha);
        }
    }
}
