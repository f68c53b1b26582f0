package org.evertile.server.internal.render;

import it.unimi.dsi.fastutil.longs.Long2ObjectLinkedOpenHashMap;
import java.util.function.Function;
import org.evertile.world.chunk.Chunk;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.tile.Palette;
import org.jspecify.annotations.Nullable;

/** The tiles of one picture. It keeps the chunks that were read last, within a budget. Not thread-safe. */
final class Land {
    /** Two rows of ordinary chunks across the widest area, so that none is fetched twice. */
    private static final long MAX_BYTES = 64 << 20;

    private final Function<ChunkPos, Chunk> source;
    private final Long2ObjectLinkedOpenHashMap<Chunk> recent = new Long2ObjectLinkedOpenHashMap<>();
    private long bytes;
    private @Nullable Chunk last;

    Land(Function<ChunkPos, Chunk> source) {
        this.source = source;
    }

    /** Past the edge of the world, all is empty. */
    int get(long x, long y, int layer) {
        if (!has(x, y)) {
            return Palette.EMPTY;
        }
        return chunk(Grid.chunkOf((int) x), Grid.chunkOf((int) y)).get(Grid.placeOf((int) x, (int) y), layer);
    }

    static boolean has(long x, long y) {
        return x == (int) x && y == (int) y;
    }

    private Chunk chunk(int x, int y) {
        if (last == null || last.pos().x() != x || last.pos().y() != y) {
            Chunk known = recent.getAndMoveToLast(Grid.key(x, y));
            last = known != null ? known : fetch(new ChunkPos(x, y));
        }
        return last;
    }

    private Chunk fetch(ChunkPos pos) {
        while (bytes > MAX_BYTES) {
            bytes -= recent.removeFirst().memoryBytes();
        }
        Chunk chunk = source.apply(pos);
        recent.put(pos.key(), chunk);
        bytes += chunk.memoryBytes();
        return chunk;
    }
}
