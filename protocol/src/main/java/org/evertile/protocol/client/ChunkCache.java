package org.evertile.protocol.client;

import it.unimi.dsi.fastutil.longs.Long2ObjectLinkedOpenHashMap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.evertile.protocol.internal.wire.Wire;
import org.jspecify.annotations.Nullable;

/** Chunk content by its hash, to be kept from one connection to the next. Not thread-safe. */
public final class ChunkCache {
    /** More than the server remembers, so that we have whatever it takes us to have. */
    private static final int CAPACITY = 2 * Wire.MAX_CACHED;

    private final Long2ObjectLinkedOpenHashMap<byte[]> newestFirst = new Long2ObjectLinkedOpenHashMap<>();

    /** Holds nothing yet. */
    public ChunkCache() {}

    /** The most recently used hashes, as many as a {@code Join} may list, oldest first. */
    public List<Long> hashes() {
        var hashes = new ArrayList<>(
                newestFirst.keySet().longStream().limit(Wire.MAX_CACHED).boxed().toList());
        Collections.reverse(hashes);
        return hashes;
    }

    void put(long hash, byte[] content) {
        newestFirst.putAndMoveToFirst(hash, content);
        if (newestFirst.size() > CAPACITY) {
            newestFirst.removeLast();
        }
    }

    byte @Nullable [] get(long hash) {
        return newestFirst.getAndMoveToFirst(hash);
    }
}
