package org.evertile.world;

import java.util.Arrays;
import org.evertile.world.chunk.Chunk;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.internal.layers.RawLayers;
import org.jspecify.annotations.Nullable;

/**
 * The short way to the chunks that were used lately, and straight to their arrays. Each chunk has one slot, given by its
 * coordinates modulo 64, and pushes out whichever was there. Neighbours never share a slot, so a hit needs no hash, no
 * probe that the processor would mispredict, and no look at the chunk itself (TileBenchmark, against {@code chunkIndex}).
 */
final class RecentChunks {
    private static final int SLOTS = Grid.CHUNK_TILES;
    // Chunk coordinates have 26 bits, so no chunk has this tag.
    private static final long NOBODY = Long.MIN_VALUE;

    private final @Nullable Chunk[] chunks = new Chunk[SLOTS];
    /** Layer after layer, each slot's array. */
    private final char[] @Nullable [] arrays;
    /** Which chunk is in each slot. */
    private final long[] tags = new long[SLOTS];
    /** The same, but only for chunks that are known to have changed. */
    private final long[] changedTags = new long[SLOTS];

    RecentChunks(int layerCount) {
        arrays = new char[layerCount * SLOTS][];
        Arrays.fill(tags, NOBODY);
        Arrays.fill(changedTags, NOBODY);
    }

    @Nullable
    Chunk chunk(int chunkX, int chunkY) {
        int slot = Grid.placeOf(chunkX, chunkY);
        return tags[slot] == tag(chunkX, chunkY) ? chunks[slot] : null;
    }

    /** Null if the chunk is not here, or the layer has no array. */
    char @Nullable [] forReading(int chunkX, int chunkY, int layer) {
        int slot = Grid.placeOf(chunkX, chunkY);
        return tags[slot] == tag(chunkX, chunkY) ? arrays[layer * SLOTS + slot] : null;
    }

    /**
     * As {@link #forReading}, but only of a chunk that has changed already. One more change is no news, so the write
     * need not wait for the old id to come from memory.
     */
    char @Nullable [] forWriting(int chunkX, int chunkY, int layer) {
        int slot = Grid.placeOf(chunkX, chunkY);
        return changedTags[slot] == tag(chunkX, chunkY) ? arrays[layer * SLOTS + slot] : null;
    }

    /** Adds a chunk, or takes note of the arrays that it has now. */
    void put(Chunk chunk) {
        int slot = slotOf(chunk);
        if (chunks[slot] != chunk) {
            chunks[slot] = chunk;
            tags[slot] = tag(chunk.pos().x(), chunk.pos().y());
            changedTags[slot] = NOBODY;
        }
        for (int layer = 0; layer < chunk.layerCount(); layer++) {
            arrays[layer * SLOTS + slot] = RawLayers.arrayOf(chunk, layer);
        }
    }

    /** Returns whether the chunk was here. */
    boolean remove(Chunk chunk) {
        int slot = slotOf(chunk);
        if (chunks[slot] != chunk) {
            return false;
        }
        chunks[slot] = null;
        tags[slot] = NOBODY;
        changedTags[slot] = NOBODY;
        for (int layer = 0; layer < chunk.layerCount(); layer++) {
            arrays[layer * SLOTS + slot] = null;
        }
        return true;
    }

    /** For a chunk that is here, and has a change that is neither saved nor polled. */
    void markChanged(Chunk chunk) {
        changedTags[slotOf(chunk)] = tags[slotOf(chunk)];
    }

    /** To be called when changes are saved or polled, so that the next one is news again. */
    void forgetChanges() {
        Arrays.fill(changedTags, NOBODY);
    }

    private static int slotOf(Chunk chunk) {
        return Grid.placeOf(chunk.pos().x(), chunk.pos().y());
    }

    private static long tag(int chunkX, int chunkY) {
        return ((long) chunkX << Integer.SIZE) + chunkY;
    }
}
