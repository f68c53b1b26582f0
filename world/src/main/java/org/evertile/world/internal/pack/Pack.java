package org.evertile.world.internal.pack;

import java.util.List;
import org.evertile.world.coordinates.TilePos;
import org.jspecify.annotations.Nullable;

/**
 * Definitions that are served beside the configured ones. Each imported map leaves one in the world; any other source
 * of tiles can make one too. It is stored as JSON, under the names of these components.
 *
 * @param tileWidth with the height, the size of tile that the pictures were drawn for
 * @param founding whether the world was made from it, and so has its tile size
 * @param layers those that it added to the world
 * @param spawn where new players start, unless a later pack has one too
 */
public record Pack(
        int tileWidth,
        int tileHeight,
        boolean founding,
        List<Layer> layers,
        List<Tile> tiles,
        @Nullable TilePos spawn) {
    /** The opacity is 0 to 255, and {@code draw} is "below", "upright" or "above". */
    public record Layer(String name, int opacity, String draw) {}

    /** The colour is 0xRRGGBB. */
    public record Tile(String name, String layer, Traits traits, int color, Strip look) {}

    /** What a tile does in play. */
    public record Traits(boolean solid, boolean bridge, boolean diggable) {}

    /** A row of frames in the image at an address, each {@code width} by {@code height} pixels. */
    public record Strip(
            String image, int x, int y, int width, int height, int offsetX, int offsetY, int frames, int frameMillis) {}
}
