package org.evertile.demo.internal.bots;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.coordinates.TilePos;
import org.jspecify.annotations.Nullable;

/** Tracks which chunks a bot has, though not their tiles, to notice when it stands in one that has not arrived. */
final class Footing {
    private final LongSet held = new LongOpenHashSet();
    private final int chunkRadius;
    private final Tally tally;
    private boolean hadFullView;
    private @Nullable ChunkPos lastLate;

    Footing(int chunkRadius, Tally tally) {
        this.chunkRadius = chunkRadius;
        this.tally = tally;
    }

    void arrive(int chunkX, int chunkY, int botX, int botY) {
        standAt(botX, botY);
        held.add(Grid.key(chunkX, chunkY));
        hadFullView = hadFullView || holdsAllAround(Grid.chunkOf(botX), Grid.chunkOf(botY));
    }

    void unload(int chunkX, int chunkY) {
        held.remove(Grid.key(chunkX, chunkY));
    }

    void standAt(int x, int y) {
        if (hadFullView && !held.contains(Grid.key(Grid.chunkOf(x), Grid.chunkOf(y)))) {
            var late = ChunkPos.of(new TilePos(x, y));
            if (!late.equals(lastLate)) {
                lastLate = late;
                tally.count(Tally.Event.LATE_CHUNK);
            }
        }
    }

    private boolean holdsAllAround(int chunkX, int chunkY) {
        for (int dy = -chunkRadius; dy <= chunkRadius; dy++) {
            for (int dx = -chunkRadius; dx <= chunkRadius; dx++) {
                if (!held.contains(Grid.key(chunkX + dx, chunkY + dy))) {
                    return false;
                }
            }
        }
        return true;
    }
}
