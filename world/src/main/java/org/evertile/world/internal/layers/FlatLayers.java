package org.evertile.world.internal.layers;

import static org.evertile.world.coordinates.Grid.CHUNK_TILES;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The storage of a chunk. It is a superclass, not a field, so that reading a tile follows one pointer less; and its
 * accessors are static, so that the library's other packages reach the arrays without a chunk's users being offered
 * them.
 */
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
        return isAll(chunk, layer, 0, CHUNK_TILES, id);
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
