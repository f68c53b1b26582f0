package org.evertile.server.internal.storage;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import org.evertile.server.internal.mail.Post;
import org.evertile.server.internal.mail.RegionPos;
import org.evertile.server.internal.mail.ToRegion;
import org.evertile.world.chunk.Chunk;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.internal.encoding.ChunkCodec;
import org.evertile.world.internal.store.StoreException;
import org.evertile.world.tile.Schema;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads chunks, or generates those that were never stored. Thread-safe. */
final class ChunkLoader {
    private static final Logger LOG = LoggerFactory.getLogger(ChunkLoader.class);

    private final OpenWorld world;
    private final Executor loaders;
    private final Post post;
    private final Queue<ChunkPos> toRetry = new ConcurrentLinkedQueue<>();
    private final AtomicBoolean failing = new AtomicBoolean();

    ChunkLoader(OpenWorld world, Executor loaders, Post post) {
        this.world = world;
        this.loaders = loaders;
        this.post = post;
    }

    void request(ChunkPos pos) {
        loaders.execute(() -> load(pos));
    }

    /** Asks again for the chunks that the store could not read for a reason that may pass. */
    void retry() {
        for (int left = toRetry.size(); left > 0; left--) {
            request(toRetry.remove());
        }
    }

    private void load(ChunkPos pos) {
        try {
            post.send(RegionPos.of(pos), readOrGenerate(pos));
            failing.set(false);
        } catch (StoreException e) {
            if (e.isDamage()) {
                giveUp(pos, e);
                return;
            }
            if (!failing.getAndSet(true)) {
                LOG.error("Loading failed, and will be tried again each second: {}", e.getMessage());
            }
            toRetry.add(pos);
        } catch (IllegalArgumentException undecodable) {
            giveUp(pos, undecodable);
        }
    }

    private ToRegion.Loaded readOrGenerate(ChunkPos pos) {
        Schema schema = world.catalog().schema();
        byte[] stored = world.store().loadChunk(pos);
        if (stored != null) {
            return new ToRegion.Loaded(
                    ChunkCodec.decode(pos, stored, schema.layers().size()), stored, false);
        }
        var chunk = new Chunk(pos, schema.layers().size());
        world.generator().generate(chunk, schema);
        chunk.compact();
        return new ToRegion.Loaded(chunk, ChunkCodec.encode(chunk), false);
    }

    // Generating the chunk afresh would let the next edit overwrite what people built there.
    private void giveUp(ChunkPos pos, RuntimeException damage) {
        LOG.error("Chunk {},{} is shown empty and read-only: {}", pos.x(), pos.y(), damage.getMessage());
        var blank = new Chunk(pos, world.catalog().layerCount());
        post.send(RegionPos.of(pos), new ToRegion.Loaded(blank, ChunkCodec.encode(blank), true));
    }
}
