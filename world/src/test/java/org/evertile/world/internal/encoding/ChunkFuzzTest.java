package org.evertile.world.internal.encoding;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.code_intelligence.jazzer.junit.FuzzTest;
import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.evertile.world.chunk.Chunk;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.internal.layers.RawLayers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.provider.MethodSource;

/** What must hold of the chunk decoder whatever the bytes. See docs/testing.md for how to run the fuzzer. */
class ChunkFuzzTest {
    private static final Path CORPUS = Path.of("src/test/resources/fuzz/chunks.hex");
    private static final ChunkPos POS = new ChunkPos(-1, 2);
    /** Each layer has its tiles and a palette of no more than as many ids. The rest is for a refusal's stack trace. */
    private static final long MOST_ALLOCATED = Grid.MAX_LAYERS * 2L * Grid.CHUNK_TILES * Character.BYTES + (64 << 10);

    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    // Jazzer's agent stays in the JVM and slows every class loaded after it, so only a fuzzing run may start it.
    @EnabledIfEnvironmentVariable(named = "JAZZER_FUZZ", matches = "1")
    @MethodSource("corpus")
    @FuzzTest(maxDuration = "10m")
    void anyBytes(byte[] content) {
        areRefusedOrComeBackWhole(content);
    }

    @Test
    void allThatTheFuzzerHasFoundIsRefusedOrComesBackWhole() throws IOException {
        List<byte[]> corpus = corpus();

        assertTrue(corpus.size() > 1);
        corpus.forEach(ChunkFuzzTest::areRefusedOrComeBackWhole);
    }

    static List<byte[]> corpus() throws IOException {
        return Files.readAllLines(CORPUS).stream()
                .filter(line -> !line.startsWith("#"))
                .map(HexFormat.of()::parseHex)
                .toList();
    }

    private static void areRefusedOrComeBackWhole(byte[] content) {
        // A try may pay for the JVM's own work, such as loading a class, but not every try.
        assertTrue(IntStream.range(0, 3).anyMatch(i -> allocatedBy(content) <= MOST_ALLOCATED), "too much memory");
        Chunk chunk = decodeOrNull(content);
        if (chunk == null) {
            return;
        }
        byte[] encoded = ChunkCodec.encode(chunk);
        Chunk again = ChunkCodec.decode(POS, encoded, chunk.layerCount());
        for (int layer = 0; layer < chunk.layerCount(); layer++) {
            assertArrayEquals(RawLayers.forReading(chunk, layer), RawLayers.forReading(again, layer));
        }
        assertArrayEquals(encoded, ChunkCodec.encode(again));
    }

    private static long allocatedBy(byte[] content) {
        long before = THREADS.getCurrentThreadAllocatedBytes();
        decodeOrNull(content);
        return THREADS.getCurrentThreadAllocatedBytes() - before;
    }

    private static Chunk decodeOrNull(byte[] content) {
        try {
            return ChunkCodec.decode(POS, content, 0);
        } catch (IllegalArgumentException refusal) {
            assertTrue(refusal.getMessage().startsWith("The content of chunk -1,2 is damaged"), refusal::getMessage);
            return null;
        }
    }
}
