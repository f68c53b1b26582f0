package org.evertile.world.internal.store;

import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.coordinates.Grid;

/**
 * One entry of the history: an area within one chunk was set to one tile.
 *
 * @param counter with the epoch, the edit's id; ids that rise as a run goes on are the cheapest to store
 * @param author an account's id, 0 for the admin, or {@link #BY_MOD}
 * @param operation the id of the operation that it is part of, or 0 for a player's own edit
 * @param restores whether it is part of a rollback
 * @param request what its author knows it by, so that it can be asked for again and be done once; 0 for none
 * @param before the tiles that were there, row by row
 */
@SuppressWarnings("ArrayRecordComponent") // Handed over, never compared: a copy would cost every commit.
public record Edit(
        long epoch,
        long counter,
        long timeMillis,
        long author,
        long operation,
        boolean restores,
        Area area,
        int layer,
        char[] before,
        int after,
        long request) {
    public static final long BY_MOD = -1;

    public Edit {
        if (Grid.chunkOf(area.x()) != Grid.chunkOf(area.maxX())
                || Grid.chunkOf(area.y()) != Grid.chunkOf(area.maxY())) {
            throw new IllegalArgumentException("An edit must lie within one chunk, and " + area + " does not.");
        }
        if (before.length != area.tileCount()) {
            throw new IllegalArgumentException(before.length + " earlier tiles do not fit " + area + ".");
        }
    }

    /** With no request. */
    public Edit(
            long epoch,
            long counter,
            long timeMillis,
            long author,
            long operation,
            boolean restores,
            Area area,
            int layer,
            char[] before,
            int after) {
        this(epoch, counter, timeMillis, author, operation, restores, area, layer, before, after, 0);
    }

    Edit partOf(long otherOperation) {
        return new Edit(
                epoch, counter, timeMillis, author, otherOperation, restores, area, layer, before, after, request);
    }

    public ChunkPos chunk() {
        return new ChunkPos(Grid.chunkOf(area.x()), Grid.chunkOf(area.y()));
    }
}
