package org.evertile.world.internal.layers;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The storage of a chunk. It is a superclass, not a field, so that reading a tile follows one pointer less. */
public abstract class FlatLayers {
    /** For each layer its 4,096 ids, row by row, or null if it has one id all over. */
    protected final char[] @Nullable [] arrays;
    /** For each layer without an array, its one id. */
    protected final char[] uniformIds;

    protected long version;

    protected FlatLayers(int layerCount) {
        arrays = new char[layerCount][];
        uniformIds = new char[layerCount];
    }

    /** Whether every tile from one place up to another, exclusive, has this id. */
    protected static boolean isAll(FlatLayers chunk, int layer, int from, int to, int id) {
        char[] tiles = chunk.arrays[layer];
        if (tiles == null) {
            return chunk.uniformIds[layer] == id;
        }
        // A range holds one value if it equals itself shifted by one, which the JVM checks with vector instructions.
        return tiles[from] == id && Arrays.equals(tiles, from, to - 1, tiles, from + 1, to);
    }
}
