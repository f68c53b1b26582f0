package org.evertile.protocol.client;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.Arrays;
import java.util.function.Consumer;
import org.evertile.protocol.message.ClientMessage;
import org.evertile.protocol.message.ClientMessage.WantChunk;
import org.evertile.protocol.message.Run;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.protocol.message.ServerMessage.ChunkCached;
import org.evertile.protocol.message.ServerMessage.ChunkDelta;
import org.evertile.protocol.message.ServerMessage.ChunkSnapshot;
import org.evertile.protocol.message.ServerMessage.ChunkUnload;
import org.evertile.world.chunk.Chunk;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.internal.encoding.ChunkCodec;

/** A replica's chunks, kept by the rules under "Chunks" in docs/protocol.md. */
final class Land {
    private final Holdings<Chunk> chunks;
    private final ChunkCache cache;
    private final Consumer<ClientMessage> server;
    private final LongSet askedFor = new LongOpenHashSet();

    Land(Holdings<Chunk> chunks, ChunkCache cache, Consumer<ClientMessage> server) {
        this.chunks = chunks;
        this.cache = cache;
        this.server = server;
    }

    void accept(ServerMessage message) {
        if (message instanceof ChunkSnapshot snapshot) {
            cache.put(snapshot.hash(), snapshot.content());
            start(snapshot.x(), snapshot.y(), snapshot.content());
        } else if (message instanceof ChunkCached cached) {
            startFromCache(cached);
        } else if (message instanceof ChunkDelta delta) {
            change(delta);
        } else if (message instanceof ChunkUnload unload) {
            askedFor.remove(Grid.key(unload.x(), unload.y()));
            chunks.remove(unload.x(), unload.y());
        }
    }

    private void startFromCache(ChunkCached cached) {
        byte[] content = cache.get(cached.hash());
        if (content != null) {
            start(cached.x(), cached.y(), content);
        } else {
            chunks.remove(cached.x(), cached.y());
            askedFor.add(Grid.key(cached.x(), cached.y()));
            server.accept(new WantChunk(cached.x(), cached.y()));
        }
    }

    private void start(int x, int y, byte[] content) {
        askedFor.remove(Grid.key(x, y));
        Chunk chunk;
        try {
            // An empty layer costs next to nothing, and a delta may name any.
            chunk = ChunkCodec.decode(new ChunkPos(x, y), content, Grid.MAX_LAYERS);
        } catch (IllegalArgumentException e) {
            chunks.mismatch(x, y, "has malformed content: " + e.getMessage());
            return;
        }
        Chunk held = chunks.replace(x, y, chunk);
        if (held != null && !Arrays.equals(ChunkCodec.encode(held), content)) {
            reportFirstDifference(held, chunk);
        }
    }

    private void reportFirstDifference(Chunk held, Chunk sent) {
        for (int layer = 0; layer < Grid.MAX_LAYERS; layer++) {
            for (int place = 0; place < Grid.CHUNK_TILES; place++) {
                if (held.get(place, layer) != sent.get(place, layer)) {
                    String fault = "has tile %s at place %s of layer %s, but the server has %s"
                            .formatted(held.get(place, layer), place, layer, sent.get(place, layer));
                    chunks.mismatch(held.pos().x(), held.pos().y(), fault);
                    return;
                }
            }
        }
    }

    private void change(ChunkDelta delta) {
        boolean awaited = askedFor.contains(Grid.key(delta.x(), delta.y()));
        Chunk chunk = awaited ? null : chunks.targetOfDelta(delta.x(), delta.y());
        if (chunk == null) {
            return;
        }
        for (Run run : delta.runs()) {
            if (!fitsAChunk(run)) {
                chunks.mismatch(delta.x(), delta.y(), "cannot hold " + run);
                continue;
            }
            for (int i = 0; i < run.count(); i++) {
                chunk.set(run.place() + i, run.layer(), run.tile());
            }
        }
    }

    private static boolean fitsAChunk(Run run) {
        return run.layer() < Grid.MAX_LAYERS
                && run.count() <= Grid.CHUNK_TILES - run.place()
                && run.tile() <= Character.MAX_VALUE;
    }
}
