package org.evertile.bench.micro;

import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.util.function.Consumer;
import org.evertile.world.chunk.Chunk;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.internal.index.ChunkIndex;

/** The heap that a tile really takes, after collection. Chunks have one layer, which bears their whole overhead. */
final class LayerMemory {
    private static final int CHUNKS = 8192;

    private LayerMemory() {}

    static double mixedBytesPerTile() {
        return bytesPerTile(chunk -> chunk.set(0, 0, 1));
    }

    static double uniformBytesPerTile() {
        return bytesPerTile(chunk -> chunk.fill(0, 1));
    }

    private static double bytesPerTile(Consumer<Chunk> write) {
        long before = usedHeap();
        var index = new ChunkIndex();
        try {
            for (int x = 0; x < CHUNKS; x++) {
                var chunk = new Chunk(new ChunkPos(x, 0), 1);
                write.accept(chunk);
                index.put(chunk);
            }
            return (double) (usedHeap() - before) / CHUNKS / Grid.CHUNK_TILES;
        } finally {
            Reference.reachabilityFence(index);
        }
    }

    // The least of several, because a collector may leave some garbage in place to save moving what follows it.
    private static long usedHeap() {
        long least = Long.MAX_VALUE;
        for (int i = 0; i < 5; i++) {
            System.gc();
            least = Math.min(
                    least,
                    ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed());
        }
        return least;
    }
}
