package org.evertile.world.internal.layers;

import org.jspecify.annotations.Nullable;

/**
 * The storage of a chunk. It is a superclass, not a field, so that reading a tile follows one pointer less; and its
 * accessors are static, so that the library's other packages reach the arrays without a chunk's users being offered them.
 */
public abstract class FlatLayers {
    /** For each layer its 4,096 ids, row by row, or null if it has one id all over. */
    protected final char[] @Nullable [] arrays;
    /** For each layer without an array, its one id. */
    protected final char[] uniformIds;

    protected FlatLayers(int layerCount) {
        arrays = new char[layerCount][];
        uniformIds = new char[layerCount];
    }

    /** The live array of a layer, for reading only; null if the layer has none. */
    public static char @Nullable [] arrayOf(FlatLayers chunk, int layer) {
        return chunk.arrays[layer];
    }

    /** Makes an array the layer of a chunk that is still being built. The caller gives the array up. */
    public static void adopt(FlatLayers chunk, int layer, char[] tiles) {
        chunk.arrays[layer] = tiles;
    }
}
