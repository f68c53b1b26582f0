package org.evertile.world.internal.encoding;

import static org.evertile.world.coordinates.Grid.CHUNK_TILES;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.evertile.world.chunk.Chunk;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.ChunkPos;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChunkCodecTest {
    private static final ChunkPos POS = new ChunkPos(0, 0);
    private static final HexFormat HEX = HexFormat.ofDelimiter(" ");

    @Test
    void eachLayerTakesTheModeThatSuitsIt() {
        var chunk = new Chunk(POS, 5);
        chunk.fill(0, 300);
        chunk.set(2, 1, 9);
        chunk.fill(new Area(3, 0, 1, 64), 2, 7);

        assertEquals(
                "03" + " 01 ac 02" + " 02 00 09 00 05 fa 3f" + " 02 00 07 01 07 f8 3f",
                HEX.formatHex(ChunkCodec.encode(chunk)));
    }

    @Test
    void theHashIsTheStartOfTheSha256() {
        assertEquals(0xba7816bf8f01cfeaL, ChunkCodec.hash(new byte[] {'a', 'b', 'c'}));
    }

    @Property(tries = 300, seed = "1")
    void anyChunkComesBackWhole(@ForAll long seed) {
        Chunk chunk = someChunk(new Random(seed));

        assertSameTiles(chunk, ChunkCodec.decode(POS, ChunkCodec.encode(chunk), 0));
    }

    @Property(tries = 100, seed = "2")
    void equalTilesGiveEqualBytesWhateverTheirHistory(@ForAll long seed) {
        Chunk chunk = someChunk(new Random(seed));
        var twin = new Chunk(new ChunkPos(5, 5), 6);
        for (int layer = 0; layer < twin.layerCount(); layer++) {
            twin.fill(layer, 77);
            for (int place = 0; place < CHUNK_TILES; place++) {
                twin.set(place, layer, chunk.get(place, layer));
            }
        }

        assertArrayEquals(ChunkCodec.encode(chunk), ChunkCodec.encode(twin));
    }

    @Property(tries = 2000, seed = "3")
    void damagedContentIsRefusedOrIsSomeOtherSoundChunk(@ForAll long seed) {
        var random = new Random(seed);
        byte[] content = ChunkCodec.encode(someChunk(random));
        byte[] cut = Arrays.copyOf(content, random.nextInt(content.length));
        assertThrows(IllegalArgumentException.class, () -> ChunkCodec.decode(POS, cut, 0));

        content[random.nextInt(Math.min(content.length, 40))] = (byte) random.nextInt();
        Chunk decoded;
        try {
            decoded = ChunkCodec.decode(POS, content, 0);
        } catch (IllegalArgumentException refusal) {
            assertTrue(refusal.getMessage().startsWith("The content of chunk 0,0 is damaged"), refusal.getMessage());
            return;
        }
        assertSameTiles(decoded, ChunkCodec.decode(POS, ChunkCodec.encode(decoded), 0));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "41", // 65 layers
                "00 00", // a byte left over
                "01 00", // an empty palette
                "01 ff ff ff ff 07", // a palette of two billion ids
                "01 01 80 80 04", // id 65,536
                "01 01 80 80 80 80 80 00", // a number of six bytes
                "01 02 00 01 02 80 40", // mode 2
                "01 02 00 01 00 82 40", // a run of 4,097
                "01 02 00 01 01 ff ff ff ff 7f" // a run that overflows an int
            })
    void contentThatBreaksARuleIsRefused(String hex) {
        assertThrows(IllegalArgumentException.class, () -> ChunkCodec.decode(POS, HEX.parseHex(hex), 0));
    }

    @Test
    void aWorldThatHasGainedLayersCanWriteToThem() {
        assertEquals(4, ChunkCodec.decode(POS, HEX.parseHex("01 01 05"), 4).layerCount());
    }

    private static Chunk someChunk(Random random) {
        var chunk = new Chunk(POS, random.nextInt(4));
        for (int layer = 0; layer < chunk.layerCount(); layer++) {
            int ids = 1 << random.nextInt(17);
            chunk.fill(layer, random.nextInt(ids));
            for (int patches = random.nextInt(8); patches > 0; patches--) {
                var patch = new Area(
                        random.nextInt(-9, 64), random.nextInt(-9, 64), 1 + random.nextInt(80), 1 + random.nextInt(80));
                chunk.fill(patch, layer, random.nextInt(ids));
            }
            for (int dots = (1 << random.nextInt(14)) - 1; dots > 0; dots--) {
                chunk.set(random.nextInt(CHUNK_TILES), layer, random.nextInt(ids));
            }
        }
        return chunk;
    }

    private static void assertSameTiles(Chunk expected, Chunk actual) {
        for (int layer = 0; layer < Math.max(expected.layerCount(), actual.layerCount()); layer++) {
            for (int place = 0; place < CHUNK_TILES; place++) {
                assertEquals(expected.get(place, layer), actual.get(place, layer));
            }
        }
    }
}
