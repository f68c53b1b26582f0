package org.evertile.world.chunk;

import static org.evertile.world.coordinates.Grid.CHUNK_SIZE;
import static org.evertile.world.coordinates.Grid.CHUNK_TILES;

import java.util.Arrays;
import java.util.Objects;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.tile.Palette;
import org.jspecify.annotations.Nullable;

/**
 * 64×64 tiles in each of several layers. A layer costs two bytes a tile, or next to nothing while it has one id all
 * over. A tile is addressed by its {@linkplain Grid#placeOf place}.
 *
 * <p>Not thread-safe: a chunk has one writer. Give other threads a {@link #copy()}.
 */
public final class Chunk {
    // Sizes on a 64-bit JVM with compressed references: the chunk, its position and its two small arrays.
    private static final int FIXED_BYTES = 32 + 24 + 16 + 16;
    private static final int BYTES_PER_LAYER = 4 + 2;
    private static final int BYTES_PER_ARRAY = 16 + CHUNK_TILES * Character.BYTES;

    private final ChunkPos pos;

    /** For each layer its 4,096 ids, row by row, or null if it has one id all over. RawLayers reaches it by its name. */
    private final char[] @Nullable [] arrays;

    /** For each layer without an array, its one id. */
    private final char[] uniformIds;

    /** RawLayers reaches this too. */
    private long version;

    /** An empty chunk of 0 to 64 layers. */
    public Chunk(ChunkPos pos, int layerCount) {
        this.pos = pos;
        arrays = new char[checkLayerCount(layerCount)][];
        uniformIds = new char[layerCount];
    }

    /** Where the chunk lies. */
    public ChunkPos pos() {
        return pos;
    }

    /** The number of layers that can be written. */
    public int layerCount() {
        return arrays.length;
    }

    /** The id of a tile. Layers above the chunk's own are empty. */
    public int get(int place, int layer) {
        Objects.checkIndex(place, CHUNK_TILES);
        if (layer >= arrays.length) {
            return Palette.EMPTY;
        }
        char[] tiles = arrays[layer];
        return tiles == null ? uniformIds[layer] : tiles[place];
    }

    /** Sets a tile, and returns the id that it had before. */
    public int set(int place, int layer, int id) {
        checkId(id);
        Objects.checkIndex(layer, arrays.length);
        int before = get(place, layer);
        if (before != id) {
            forWriting(layer)[place] = (char) id;
        }
        return before;
    }

    /** Sets a whole layer, which then needs no array. */
    public void fill(int layer, int id) {
        checkId(id);
        if (!isAll(layer, 0, CHUNK_TILES, id)) {
            version++;
        }
        arrays[layer] = null;
        uniformIds[layer] = (char) id;
    }

    /** Sets the tiles of an area, given in world coordinates, as far as they lie in this chunk. */
    public void fill(Area area, int layer, int id) {
        checkId(id);
        Area part = area.intersection(pos.area());
        if (part == null) {
            return;
        }
        if (part.tileCount() == CHUNK_TILES) {
            fill(layer, id);
            return;
        }
        // Rows as wide as the chunk follow each other in the array, and are filled as one.
        int length = part.width() == CHUNK_SIZE ? CHUNK_SIZE * part.height() : part.width();
        int start = Grid.placeOf(part.x(), part.y());
        int lastStart = Grid.placeOf(part.maxX(), part.maxY()) + 1 - length;
        while (start <= lastStart && isAll(layer, start, start + length, id)) {
            start += CHUNK_SIZE;
        }
        if (start <= lastStart) {
            char[] tiles = forWriting(layer);
            for (; start <= lastStart; start += CHUNK_SIZE) {
                Arrays.fill(tiles, start, start + length, (char) id);
            }
        }
    }

    /** Drops the array of each layer that has come to hold one id all over. */
    public void compact() {
        for (int layer = 0; layer < arrays.length; layer++) {
            char[] tiles = arrays[layer];
            if (tiles != null && isAll(layer, 0, CHUNK_TILES, tiles[0])) {
                uniformIds[layer] = tiles[0];
                arrays[layer] = null;
            }
        }
    }

    /** A number that grows whenever a tile changes, and only then. */
    public long version() {
        return version;
    }

    /** An estimate of the heap that this chunk takes. */
    public long memoryBytes() {
        long bytes = FIXED_BYTES;
        for (char[] tiles : arrays) {
            bytes += BYTES_PER_LAYER + (tiles == null ? 0 : BYTES_PER_ARRAY);
        }
        return bytes;
    }

    /** A chunk with the same tiles and version that shares nothing mutable with this one. */
    public Chunk copy() {
        var copy = new Chunk(pos, arrays.length);
        for (int layer = 0; layer < arrays.length; layer++) {
            char[] tiles = arrays[layer];
            copy.arrays[layer] = tiles == null ? null : tiles.clone();
            copy.uniformIds[layer] = uniformIds[layer];
        }
        copy.version = version;
        return copy;
    }

    private char[] forWriting(int layer) {
        version++;
        char[] tiles = arrays[layer];
        if (tiles == null) {
            tiles = new char[CHUNK_TILES];
            Arrays.fill(tiles, uniformIds[layer]);
            arrays[layer] = tiles;
        }
        return tiles;
    }

    /** Whether every tile from one place up to another, exclusive, has this id. */
    private boolean isAll(int layer, int from, int to, int id) {
        char[] tiles = arrays[layer];
        if (tiles == null) {
            return uniformIds[layer] == id;
        }
        // A range holds one value if it equals itself shifted by one, which the JVM checks with vector instructions.
        return tiles[from] == id && Arrays.equals(tiles, from, to - 1, tiles, from + 1, to);
    }

    private static void checkId(int id) {
        if (id != (char) id) {
            throw new IllegalArgumentException("There is no tile with id " + id + ". Ids are 0 to 65535.");
        }
    }

    private static int checkLayerCount(int layerCount) {
        if (layerCount < 0 || layerCount > Grid.MAX_LAYERS) {
            throw new IllegalArgumentException(
                    "A chunk can have 0 to " + Grid.MAX_LAYERS + " layers, not " + layerCount + ".");
        }
        return layerCount;
    }
}
