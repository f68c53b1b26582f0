package org.evertile.world.internal.tiled;

import java.util.List;
import java.util.stream.Stream;
import org.evertile.world.chunk.Chunk;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.generation.Generator;
import org.evertile.world.internal.encoding.ChunkCodec;
import org.evertile.world.internal.store.Store;
import org.evertile.world.tile.Schema;

/** A world's chunks as they are in its store, or else as they are generated. */
record StoredLand(Store store, Generator generator, Schema schema) {
    Chunk at(ChunkPos pos) {
        byte[] stored = store.loadChunk(pos);
        if (stored != null) {
            return ChunkCodec.decode(pos, stored, schema.layers().size());
        }
        var chunk = new Chunk(pos, schema.layers().size());
        generator.generate(chunk, schema);
        return chunk;
    }

    /** No one area is wide enough to touch every chunk. */
    List<ChunkPos> storedChunks(int limit) {
        return Stream.of(Integer.MIN_VALUE, 0)
                .flatMap(y ->
                        Stream.of(Integer.MIN_VALUE, 0).map(x -> new Area(x, y, Integer.MAX_VALUE, Integer.MAX_VALUE)))
                .flatMap(quadrant -> store.storedChunks(quadrant, limit).stream())
                .toList();
    }
}
