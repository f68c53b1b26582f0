package org.evertile.server.internal.render;

import java.util.List;
import java.util.function.Function;
import org.evertile.server.internal.storage.GeneratorException;
import org.evertile.world.chunk.Chunk;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.generation.Generator;
import org.evertile.world.internal.encoding.ChunkCodec;
import org.evertile.world.internal.store.Store;
import org.evertile.world.internal.store.StoreException;
import org.evertile.world.tile.Schema;
import org.jspecify.annotations.Nullable;

/**
 * Where a picture's chunks come from: the store, or else the generator. Nothing is ever written.
 *
 * @param millis the moment to show, or null for the latest
 */
record Chunks(
        Store store,
        Generator generator,
        Schema schema,
        @Nullable Long millis) {
    /** A stored chunk cannot be read, and trying again will not help. */
    static final class DamageException extends StoreException {
        private static final long serialVersionUID = 1;

        DamageException(ChunkPos pos, RuntimeException cause) {
            super(
                    "Chunk %s,%s (the area %s,%s,64,64) is damaged, and cannot be drawn. Keep the area clear of it, or draw a backup. Cause: %s"
                            .formatted(
                                    pos.x(), pos.y(), pos.area().x(), pos.area().y(), cause.getMessage()),
                    cause);
        }
    }

    /** A chunk that is damaged, or that its generator fails on, should stand out on a map, and not take others off it. */
    static Function<ChunkPos, Chunk> orUnknown(Function<ChunkPos, Chunk> source) {
        return pos -> {
            try {
                return source.apply(pos);
            } catch (DamageException | GeneratorException e) {
                var unknown = new Chunk(pos, 1);
                unknown.fill(0, Character.MAX_VALUE);
                return unknown;
            }
        };
    }

    Chunk at(ChunkPos pos) {
        Chunk stored = stored(pos);
        return stored != null ? stored : generated(pos);
    }

    Chunk generated(ChunkPos pos) {
        var chunk = new Chunk(pos, schema.layers().size());
        generator.generate(chunk, schema);
        return chunk;
    }

    List<ChunkPos> storedIn(Area area, int limit) {
        return store.storedChunks(area, limit);
    }

    private @Nullable Chunk stored(ChunkPos pos) {
        try {
            byte[] content =
                    millis == null ? store.loadChunk(pos) : store.history().contentAt(pos, millis);
            return content == null ? null : ChunkCodec.decode(pos, content, 0);
        } catch (StoreException e) {
            throw e.isDamage() ? new DamageException(pos, e) : e;
        } catch (IllegalArgumentException undecodable) {
            throw new DamageException(pos, undecodable);
        }
    }
}
