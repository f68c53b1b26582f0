package org.evertile.bench.probe;

import java.util.List;
import java.util.stream.IntStream;
import org.evertile.protocol.internal.wire.Wire;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.world.chunk.Chunk;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.generation.Generator;
import org.evertile.world.generation.Generators;
import org.evertile.world.internal.encoding.ChunkCodec;
import org.evertile.world.tile.Palette;
import org.evertile.world.tile.Schema;

/**
 * What {@code terrain} chunks take on the wire, as whole messages.
 *
 * @param meanArrayBytes only of the arrays that a chunk really holds: a layer of one value has none
 * @param cachedBytes at the corner of the world, where coordinates are longest
 */
public record ChunkSizes(int chunks, double meanWireBytes, int maxWireBytes, double meanArrayBytes, int cachedBytes) {
    private static final int SAMPLES_ACROSS = 40;

    /** Far enough apart to meet every kind of land. */
    private static final int STRIDE_CHUNKS = 7;

    public static ChunkSizes measure(long seed) {
        Generator terrain = Generators.create("terrain", Generators.newestVersion("terrain"), seed);
        var schema = new Schema(terrain.layers(), Palette.of(terrain.tiles()));
        List<Chunk> sample = IntStream.range(0, SAMPLES_ACROSS * SAMPLES_ACROSS)
                .mapToObj(i -> generate(terrain, schema, i))
                .toList();
        var wire = sample.stream().mapToInt(ChunkSizes::wireBytes).summaryStatistics();
        double arrays =
                sample.stream().mapToLong(ChunkSizes::arrayBytes).average().orElseThrow();
        int corner = Grid.chunkOf(Integer.MIN_VALUE);
        int cached = Wire.encode(new ServerMessage.ChunkCached(corner, corner, -1)).length;
        return new ChunkSizes(sample.size(), wire.getAverage(), wire.getMax(), arrays, cached);
    }

    private static Chunk generate(Generator terrain, Schema schema, int sample) {
        int x = (sample % SAMPLES_ACROSS - SAMPLES_ACROSS / 2) * STRIDE_CHUNKS;
        int y = (sample / SAMPLES_ACROSS - SAMPLES_ACROSS / 2) * STRIDE_CHUNKS;
        var chunk = new Chunk(new ChunkPos(x, y), schema.layers().size());
        terrain.generate(chunk, schema);
        return chunk;
    }

    private static int wireBytes(Chunk chunk) {
        byte[] content = ChunkCodec.encode(chunk);
        ChunkPos pos = chunk.pos();
        return Wire.encode(new ServerMessage.ChunkSnapshot(pos.x(), pos.y(), ChunkCodec.hash(content), content)).length;
    }

    private static long arrayBytes(Chunk chunk) {
        long mixedLayers = IntStream.range(0, chunk.layerCount())
                .filter(layer -> isMixed(chunk, layer))
                .count();
        return mixedLayers * Grid.CHUNK_TILES * Character.BYTES;
    }

    private static boolean isMixed(Chunk chunk, int layer) {
        return IntStream.range(1, Grid.CHUNK_TILES).anyMatch(place -> chunk.get(place, layer) != chunk.get(0, layer));
    }
}
