package org.evertile.world.internal.tiled;

import java.nio.ByteBuffer;
import java.util.List;
import org.evertile.world.internal.pack.Bitmap;
import org.evertile.world.internal.pack.Collage;
import org.evertile.world.internal.pack.Documents;
import org.evertile.world.internal.pack.Pack;

/**
 * A tile as it is drawn and played, whatever it was cut from.
 *
 * @param strip its frames, side by side
 * @param offsetX with {@code offsetY}, from the top left corner of its cell to that of a frame
 */
public record Figure(Bitmap strip, int frames, int frameMillis, int offsetX, int offsetY, Pack.Traits traits) {
    int width() {
        return strip.width / frames;
    }

    /** Equal for figures that look and play the same. */
    String fingerprint() {
        var pixels = ByteBuffer.allocate(strip.pixels().length * Integer.BYTES);
        pixels.asIntBuffer().put(strip.pixels());
        return Documents.hash(pixels.array())
                + List.of(strip.width, frames, frameMillis, offsetX, offsetY)
                + List.of(traits.solid(), traits.bridge(), traits.diggable());
    }

    Pack.Tile define(String name, String layer, Collage.Spot spot) {
        var look = new Pack.Strip(
                spot.image(), spot.x(), spot.y(), width(), strip.height, offsetX, offsetY, frames, frameMillis);
        return new Pack.Tile(name, layer, traits, strip.meanColor(), look);
    }
}
