package org.evertile.world.internal.tiled;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import org.evertile.world.internal.pack.Bitmap;
import org.evertile.world.internal.pack.Documents;

/** The images that a map's tilesets name. Each is read once, and its file is kept as it came, for export. */
final class SourceImages {
    static final String FOLDER = "source/";

    private static final long MAX_PIXELS = 1L << 27;

    private record Loaded(String asset, Bitmap bitmap) {}

    /** By the name of the asset. */
    final Map<String, byte[]> files = new LinkedHashMap<>();

    private final Map<String, Loaded> loaded = new HashMap<>();
    private long pixels;

    /** Reads the image of a tileset or a tile, which from now on names the asset instead of the file. */
    Bitmap take(ObjectNode owner, Path document) {
        String reference = Tree.text(owner, "image");
        String transparent = Tree.text(owner, "transparentcolor");
        Loaded image = loaded.computeIfAbsent(
                String.join("\n", document.toString(), reference, transparent),
                key -> load(reference, document, transparent));
        owner.put("image", image.asset).put("imagewidth", image.bitmap.width).put("imageheight", image.bitmap.height);
        return image.bitmap;
    }

    /** Counts a picture that is about to be made, since tiles and their frames may repeat an image without end. */
    void spend(long morePixels) {
        pixels += morePixels;
        if (pixels > MAX_PIXELS) {
            throw new MapException(
                    "the map's images and tiles have over 134 million pixels. Use fewer, or smaller ones.");
        }
    }

    private Loaded load(String reference, Path document, String transparent) {
        boolean embedded = reference.startsWith("data:");
        Path path = embedded ? document : MapFiles.resolve(document, reference);
        byte[] file = embedded
                ? Block.fromBase64(reference.substring(reference.indexOf(',') + 1))
                : MapFiles.bytes(path, "image");
        Bitmap bitmap;
        try {
            bitmap = Bitmap.decode(file);
        } catch (IOException e) {
            throw new MapException(
                    "The image %s cannot be read: %s. Save it again as a PNG.".formatted(path, e.getMessage()), e);
        }
        spend(bitmap.pixels().length);
        if (!transparent.isEmpty()) {
            bitmap.erase(color(transparent));
        }
        String asset = FOLDER + Documents.hash(file) + extension(file);
        files.put(asset, file);
        return new Loaded(asset, bitmap);
    }

    private static int color(String text) {
        if (!text.matches("#?(\\p{XDigit}{2}){3,4}")) {
            throw MapException.damaged("\"" + text + "\" is not a colour");
        }
        return HexFormat.fromHexDigits(text, text.length() - 6, text.length());
    }

    private static String extension(byte[] file) {
        return switch (file[0]) {
            case 'G' -> ".gif";
            case 'B' -> ".bmp";
            case 'I', 'M' -> ".tif";
            case (byte) 0xFF -> ".jpg";
            default -> ".png";
        };
    }
}
