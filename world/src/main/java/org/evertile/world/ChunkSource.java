package org.evertile.world;

import org.evertile.world.chunk.Chunk;
import org.evertile.world.tile.Schema;

/** What a view reads: a live world, or copies of its chunks. */
interface ChunkSource {
    Schema schema();

    Chunk chunk(int chunkX, int chunkY);
}
