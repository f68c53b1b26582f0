package org.evertile.world.internal.store;

import java.util.List;
import org.evertile.world.chunk.Chunk;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.internal.encoding.ChunkCodec;

/** A chunk in memory, edited as a region would. Its nth edit has the counter n and the time 1000 n. */
final class Canvas {
    private final Chunk chunk;
    private final byte[] generated;
    private final long epoch;
    private long edits;

    long author;
    long request;
    long operation;
    int layer;

    Canvas(ChunkPos pos) {
        this(meadow(pos), 1000 + pos.x() * 10L + pos.y());
    }

    Canvas(Chunk chunk, long epoch) {
        this.chunk = chunk;
        this.epoch = epoch;
        generated = content();
    }

    private static Chunk meadow(ChunkPos pos) {
        var chunk = new Chunk(pos, 2);
        chunk.fill(0, 1);
        chunk.set(Grid.CHUNK_TILES - 1, 1, 2);
        return chunk;
    }

    /** The corner is counted from the chunk's own. */
    Edit paint(int x, int y, int width, int height, int tile) {
        var area = new Area(chunk.pos().area().x() + x, chunk.pos().area().y() + y, width, height);
        var before = new char[width * height];
        for (int i = 0; i < before.length; i++) {
            before[i] = (char) chunk.set(Grid.placeOf(x + i % width, y + i / width), layer, tile);
        }
        edits++;
        return new Edit(epoch, edits, 1000 * edits, author, operation, false, area, layer, before, tile, request);
    }

    /** A batch of these edits, with the chunk as it is now. */
    Batch whole(Edit... latest) {
        return StoreStory.batch(List.of(new StoredChunk(chunk.pos(), epoch, content())), List.of(latest));
    }

    byte[] content() {
        return ChunkCodec.encode(chunk);
    }

    byte[] generated() {
        return generated;
    }
}
