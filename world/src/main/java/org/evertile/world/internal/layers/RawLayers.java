package org.evertile.world.internal.layers;

import static org.evertile.world.coordinates.Grid.CHUNK_TILES;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A chunk's arrays, for the library's own packages. It stands apart so that a chunk's users inherit none of it. */
public final class RawLayers {
    private RawLayers() {}

    /** The live array of a layer, for reading only; null if the layer has none. */
    public static char @Nullable [] arrayOf(FlatLayers chunk, int layer) {
        return chunk.arrays[layer];
    }

    /** The ids of a layer, for reading only. A layer without an array gets a temporary one. */
    public static char[] forReading(FlatLayers chunk, int layer) {
        char[] tiles = chunk.arrays[layer];
        if (tiles == null) {
            tiles = new char[CHUNK_TILES];
            Arrays.fill(tiles, chunk.uniformIds[layer]);
        }
        return tiles;
    }

    /** The live array of a layer, made if need be. This counts as a change, so the caller must make one. */
    public static char[] forWriting(FlatLayers chunk, int layer) {
        chunk.version++;
        char[] tiles = chunk.arrays[layer];
        if (tiles == null) {
            tiles = forReading(chunk, layer);
            chunk.arrays[layer] = tiles;
        }
        return tiles;
    }

    /** Whether every tile of a layer has this id. */
    public static boolean isAll(FlatLayers chunk, int layer, int id) {
        return FlatLayers.isAll(chunk, layer, 0, CHUNK_TILES, id);
    }
}
