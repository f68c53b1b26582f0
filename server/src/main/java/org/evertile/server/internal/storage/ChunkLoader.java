package org.evertile.server.internal.storage;

import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import org.evertile.server.internal.mail.Post;
import org.evertile.server.internal.mail.RegionPos;
import org.evertile.server.internal.mail.ToRegion;
import org.evertile.server.internal.metrics.Meters;
import org.evertile.world.chunk.Chunk;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.internal.encoding.ChunkCodec;
import org.evertile.world.internal.store.ChunkClaims;
import org.evertile.world.internal.store.StoreException;
import org.evertile.world.tile.Schema;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads chunks, generates those that were never stored, and rebuilds those that are damaged. Thread-safe. */
final class ChunkLoader {
    private static final Logger LOG = LoggerFactory.getLogger(ChunkLoader.class);
    private static final int FAILURES_TO_TELL = 8;

    private final OpenWorld world;
    private final Executor loaders;
    private final Post post;
    private final Meters meters;
    private final Queue<ChunkPos> toRetry = new ConcurrentLinkedQueue<>();
    private final AtomicInteger generatorFailures = new AtomicInteger();
    private final Outage outage = new Outage("Loading");

    ChunkLoader(OpenWorld world, Executor loaders, Post post, Meters meters) {
        this.world = world;
        this.loaders = loaders;
        this.post = post;
        this.meters = meters;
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
            post.send(RegionPos.of(pos), mendIfNeeded(pos));
            outage.worked();
        } catch (GeneratorException e) {
            report(e);
            post.send(RegionPos.of(pos), readOnlyBlank(pos));
        } catch (StoreException e) {
            outage.failed(e);
            toRetry.add(pos);
        }
    }

    private ToRegion.Loaded mendIfNeeded(ChunkPos pos) {
        try {
            return readOrGenerate(pos);
        } catch (StoreException | IllegalArgumentException e) {
            requireDamage(e);
            LOG.error("Chunk {},{} is damaged: {}", pos.x(), pos.y(), e.getMessage());
            return rebuild(pos);
        }
    }

    private ToRegion.Loaded readOrGenerate(ChunkPos pos) {
        byte[] stored = world.store().loadChunk(pos);
        if (stored != null) {
            return decode(pos, stored);
        }
        Chunk chunk = generate(pos);
        return loaded(chunk, ChunkCodec.encode(chunk));
    }

    private ToRegion.Loaded rebuild(ChunkPos pos) {
        try {
            ToRegion.Loaded whole =
                    decode(pos, world.store().rebuildChunk(pos, () -> ChunkCodec.encode(generate(pos))));
            LOG.warn(
                    "Chunk {},{} has been rebuilt from its history. The damaged bytes are kept aside.",
                    pos.x(),
                    pos.y());
            return whole;
        } catch (StoreException | IllegalArgumentException e) {
            requireDamage(e);
            // Generating the chunk afresh would let the next edit overwrite what people built there.
            LOG.error("Chunk {},{} is shown empty and read-only: {}", pos.x(), pos.y(), e.getMessage());
            return readOnlyBlank(pos);
        }
    }

    private ToRegion.Loaded readOnlyBlank(ChunkPos pos) {
        var blank = new Chunk(pos, world.catalog().layerCount());
        return new ToRegion.Loaded(blank, ChunkCodec.encode(blank), true, new ChunkClaims(pos, 0, List.of()));
    }

    /** A generator that fails on one chunk may fail on thousands. */
    private void report(GeneratorException failure) {
        int count = generatorFailures.incrementAndGet();
        if (count <= FAILURES_TO_TELL || Integer.bitCount(count) == 1) {
            LOG.error("{} The chunk is shown empty and read-only (failure {}).", failure.getMessage(), count);
        }
    }

    private Chunk generate(ChunkPos pos) {
        long start = System.nanoTime();
        Schema schema = world.catalog().schema();
        var chunk = new Chunk(pos, schema.layers().size());
        world.generator().generate(chunk, schema);
        chunk.compact();
        meters.generationTook(System.nanoTime() - start);
        return chunk;
    }

    private ToRegion.Loaded decode(ChunkPos pos, byte[] content) {
        return loaded(ChunkCodec.decode(pos, content, world.catalog().layerCount()), content);
    }

    private ToRegion.Loaded loaded(Chunk chunk, byte[] content) {
        return new ToRegion.Loaded(chunk, content, false, world.store().claims().in(chunk.pos()));
    }

    /** Passes on a failure that may go away. Content that does not decode never will. */
    private static void requireDamage(RuntimeException failure) {
        if (failure instanceof StoreException store && !store.isDamage()) {
            throw store;
        }
    }
}
