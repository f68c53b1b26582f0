package org.evertile.server.internal.storage;

import org.evertile.server.internal.mail.ToRegion;
import org.evertile.world.chunk.Chunk;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.internal.encoding.ChunkCodec;
import org.evertile.world.tile.Schema;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads a chunk, or generates it if it was never stored. Thread-safe. */
final class ChunkLoader {
    private static final Logger LOG = LoggerFactory.getLogger(ChunkLoader.class);

    private final OpenWorld world;

    ChunkLoader(OpenWorld world) {
        this.world = world;
    }

    ToRegion.Loaded load(ChunkPos pos) {
        Schema schema = world.catalog().schema();
        int layers = schema.layers().size();
        try {
            byte[] stored = world.store().loadChunk(pos);
            if (stored != null) {
                return new ToRegion.Loaded(ChunkCodec.decode(pos, stored, layers), stored, false);
            }
            var chunk = new Chunk(pos, layers);
            world.generator().generate(chunk, schema);
            chunk.compact();
            return new ToRegion.Loaded(chunk, ChunkCodec.encode(chunk), false);
        } catch (RuntimeException e) {
            // Generating it afresh would let the next edit overwrite what people built there.
            LOG.error("Chunk {},{} is shown empty and read-only: {}", pos.x(), pos.y(), e.toString());
            var blank = new Chunk(pos, layers);
            return new ToRegion.Loaded(blank, ChunkCodec.encode(blank), true);
        }
    }
}
