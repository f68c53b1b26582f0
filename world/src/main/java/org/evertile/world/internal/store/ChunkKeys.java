package org.evertile.world.internal.store;

import java.util.List;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.coordinates.Grid;

/** A chunk's place as one number. It is part of the format, so it does not borrow the key of the index in memory. */
final class ChunkKeys {
    /** A condition on the column {@code key}, which takes the arguments of {@link #bounds}. */
    static final String WITHIN = "key BETWEEN ? AND ? AND ((key << 32) >> 32) BETWEEN ? AND ?";

    private ChunkKeys() {}

    static long of(ChunkPos pos) {
        return ((long) pos.x() << Integer.SIZE) | Integer.toUnsignedLong(pos.y());
    }

    static ChunkPos pos(long key) {
        return new ChunkPos((int) (key >> Integer.SIZE), (int) key);
    }

    static List<Object> bounds(Area area) {
        return List.of(
                of(new ChunkPos(Grid.chunkOf(area.x()), 0)),
                of(new ChunkPos(Grid.chunkOf(area.maxX()), -1)),
                Grid.chunkOf(area.y()),
                Grid.chunkOf(area.maxY()));
    }

    static String describe(ChunkPos pos) {
        return "chunk " + pos.x() + ", " + pos.y() + " (from tile " + (long) pos.x() * Grid.CHUNK_SIZE + ", "
                + (long) pos.y() * Grid.CHUNK_SIZE + ")";
    }
}
