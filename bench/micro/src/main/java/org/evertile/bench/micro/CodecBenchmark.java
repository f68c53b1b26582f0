package org.evertile.bench.micro;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import org.evertile.world.World;
import org.evertile.world.chunk.Chunk;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.generation.Generator;
import org.evertile.world.generation.Generators;
import org.evertile.world.internal.encoding.ChunkCodec;
import org.evertile.world.internal.layers.RawLayers;
import org.evertile.world.tile.Schema;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/** Chunks of {@code terrain}, taken far apart so that they are of all kinds of land and sea. */
@State(Scope.Thread)
@OperationsPerInvocation(CodecBenchmark.CHUNKS)
public class CodecBenchmark {
    static final int CHUNKS = 256;

    private final Chunk[] chunks = new Chunk[CHUNKS];
    private final byte[][] contents = new byte[CHUNKS][];

    @Setup
    public void generate() {
        Generator terrain = Generators.create("terrain", 1, 1);
        Schema schema = World.of(terrain).schema();
        for (int i = 0; i < CHUNKS; i++) {
            chunks[i] = new Chunk(
                    new ChunkPos(i % 16 * 11, i / 16 * 11), schema.layers().size());
            terrain.generate(chunks[i], schema);
            chunks[i].compact();
            contents[i] = ChunkCodec.encode(chunks[i]);
        }
    }

    @Benchmark
    public void encode(Blackhole sink) {
        for (Chunk chunk : chunks) {
            sink.consume(ChunkCodec.encode(chunk));
        }
    }

    @Benchmark
    public void decode(Blackhole sink) {
        for (int i = 0; i < CHUNKS; i++) {
            sink.consume(ChunkCodec.decode(chunks[i].pos(), contents[i], 0));
        }
    }

    /** Only the first step of an encoder that looks up every tile: finding the palettes of the mixed layers. */
    @Benchmark
    public void countTiles(Blackhole sink) {
        for (Chunk chunk : chunks) {
            for (int layer = 0; layer < chunk.layerCount(); layer++) {
                char[] tiles = RawLayers.arrayOf(chunk, layer);
                if (tiles != null) {
                    var counts = new Int2IntOpenHashMap();
                    for (char id : tiles) {
                        counts.addTo(id, 1);
                    }
                    sink.consume(counts);
                }
            }
        }
    }
}
