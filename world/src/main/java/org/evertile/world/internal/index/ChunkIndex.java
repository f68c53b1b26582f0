package org.evertile.world.internal.index;

import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.function.Consumer;
import org.evertile.world.chunk.Chunk;
import org.evertile.world.coordinates.Grid;
import org.jspecify.annotations.Nullable;

/** A sparse set of chunks, found by their coordinates. Not thread-safe: only its owner may call it, even to read. */
public final class ChunkIndex {
    private final Long2ObjectOpenHashMap<Chunk> chunks = new Long2ObjectOpenHashMap<>();

    /** The chunk at these chunk coordinates, or null. Allocates nothing. */
    public @Nullable Chunk get(int chunkX, int chunkY) {
        return chunks.get(Grid.key(chunkX, chunkY));
    }

    /** Adds a chunk, in place of any other at its position. */
    public void put(Chunk chunk) {
        chunks.put(chunk.pos().key(), chunk);
    }

    /** Removes and returns the chunk at these chunk coordinates, if there is one. */
    public @Nullable Chunk remove(int chunkX, int chunkY) {
        return chunks.remove(Grid.key(chunkX, chunkY));
    }

    /** The number of chunks. */
    public int size() {
        return chunks.size();
    }

    /** Visits each chunk. The action must not add or remove any. */
    public void forEach(Consumer<Chunk> action) {
        chunks.values().forEach(action);
    }

    /** An estimate of the heap that the chunks take. It visits them all. */
    public long memoryBytes() {
        long bytes = 0;
        for (Chunk chunk : chunks.values()) {
            bytes += chunk.memoryBytes();
        }
        return bytes;
    }
}
