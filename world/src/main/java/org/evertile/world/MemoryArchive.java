package org.evertile.world;

import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import org.evertile.world.coordinates.ChunkPos;
import org.jspecify.annotations.Nullable;

/** The default archive: the encoded chunks stay on the heap. */
final class MemoryArchive implements Archive {
    // An array's header, and a key and a reference in a table that is half full.
    private static final int BYTES_PER_ENTRY = 16 + 2 * (8 + 4);

    private final Long2ObjectOpenHashMap<byte[]> contents = new Long2ObjectOpenHashMap<>();
    private long contentBytes;

    @Override
    public byte @Nullable [] load(ChunkPos pos) {
        return contents.get(pos.key());
    }

    @Override
    public void save(ChunkPos pos, byte[] content) {
        byte[] before = contents.put(pos.key(), content);
        contentBytes += content.length - (before == null ? 0 : before.length);
    }

    @Override
    public long memoryBytes() {
        return contentBytes + (long) contents.size() * BYTES_PER_ENTRY;
    }
}
