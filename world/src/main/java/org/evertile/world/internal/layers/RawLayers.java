package org.evertile.world.internal.layers;

import static org.evertile.world.coordinates.Grid.CHUNK_TILES;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import org.evertile.world.chunk.Chunk;
import org.jspecify.annotations.Nullable;

/**
 * A chunk's arrays, for the library's own packages. Java has no access level for "this library", so they are private,
 * and reached through handles that the compiler turns into plain reads.
 */
public final class RawLayers {
    private static final VarHandle ARRAYS = field("arrays", char[][].class);
    private static final VarHandle VERSION = field("version", long.class);

    private RawLayers() {}

    /** The live array of a layer, for reading only; null if the layer has none. */
    public static char @Nullable [] arrayOf(Chunk chunk, int layer) {
        return arraysOf(chunk)[layer];
    }

    /** The ids of a layer, for reading only. A layer without an array gets a temporary one. */
    public static char[] forReading(Chunk chunk, int layer) {
        char[] tiles = arrayOf(chunk, layer);
        if (tiles == null) {
            tiles = new char[CHUNK_TILES];
            Arrays.fill(tiles, (char) chunk.get(0, layer));
        }
        return tiles;
    }

    /** The live array of a layer, made if need be. This counts as a change, so the caller must make one. */
    public static char[] forWriting(Chunk chunk, int layer) {
        VERSION.set(chunk, chunk.version() + 1);
        char[] tiles = forReading(chunk, layer);
        arraysOf(chunk)[layer] = tiles;
        return tiles;
    }

    /** Whether every tile of a layer has this id. */
    public static boolean isAll(Chunk chunk, int layer, int id) {
        char[] tiles = arrayOf(chunk, layer);
        return chunk.get(0, layer) == id
                && (tiles == null || Arrays.equals(tiles, 0, CHUNK_TILES - 1, tiles, 1, CHUNK_TILES));
    }

    private static char[] @Nullable [] arraysOf(Chunk chunk) {
        return (char[][]) ARRAYS.get(chunk);
    }

    private static VarHandle field(String name, Class<?> type) {
        try {
            return MethodHandles.privateLookupIn(Chunk.class, MethodHandles.lookup())
                    .findVarHandle(Chunk.class, name, type);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("Chunk has no field " + name + ".", e);
        }
    }
}
