package org.evertile.world.coordinates;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CoordinatesTest {
    private static final int MAX = Integer.MAX_VALUE;
    private static final int MIN = Integer.MIN_VALUE;

    @ParameterizedTest
    @CsvSource({"0,0,0", "-1,-1,63", "-64,-1,0", "-65,-2,63", "2147483647,33554431,63", "-2147483648,-33554432,0"})
    void negativeTilesRoundDownToTheirChunk(int tile, int chunk, int place) {
        assertEquals(chunk, Grid.chunkOf(tile));
        assertEquals(place, Grid.placeOf(tile, 0));
        assertEquals(64 * place, Grid.placeOf(0, tile));
    }

    @Property(seed = "1")
    void everyTileHasAKeyAChunkAndAMiddleThatLeadBackToIt(@ForAll int x, @ForAll int y) {
        var tile = new TilePos(x, y);

        assertEquals(tile, new TilePos(Grid.keyX(Grid.key(x, y)), Grid.keyY(Grid.key(x, y))));
        assertTrue(ChunkPos.fromKey(ChunkPos.of(tile).key()).area().contains(x, y));
        assertEquals(tile, Position.middleOf(tile).tile());
    }

    @Test
    void anAreaThatSpansZeroOrEndsAtTheLargestIntegerHasEachChunkOnce() {
        assertEquals(
                List.of(new ChunkPos(-1, -1), new ChunkPos(0, -1), new ChunkPos(-1, 0), new ChunkPos(0, 0)),
                chunksOf(new Area(-1, -1, 2, 2)));
        assertEquals(
                List.of(new ChunkPos(33554430, 33554431), new ChunkPos(33554431, 33554431)),
                chunksOf(new Area(MAX - 64, MAX, 65, 1)));
    }

    @Test
    void vastAreasDoNotOverflow() {
        var northWest = new Area(MIN, MIN, MAX, MAX);
        var southEast = new Area(1, 1, MAX, MAX);

        assertEquals((long) MAX * MAX, southEast.tileCount());
        assertNull(northWest.intersection(southEast));
        assertEquals(new Area(-5, -5, 4, 4), northWest.intersection(new Area(-5, -5, MAX, MAX)));
        assertEquals(new ChunkPos(0, 0), southEast.chunks().iterator().next());
    }

    @Test
    void theEdgeOfTheWorldIsAWall() {
        assertEquals(new TilePos(MAX, MIN), new Position(Grid.MAX_POSITION, Grid.MIN_POSITION).tile());
        assertThrows(IllegalArgumentException.class, () -> new Position(Grid.MAX_POSITION + 1, 0));
        assertThrows(IllegalArgumentException.class, () -> Grid.tileOf(Grid.MIN_POSITION - 1));
        assertThrows(IllegalArgumentException.class, () -> new Area(0, MAX, 1, 2));
        assertThrows(IllegalArgumentException.class, () -> new Area(0, 0, 0, 1));
        assertThrows(IllegalArgumentException.class, () -> new ChunkPos(33554432, 0).area());
        assertFalse(new ChunkPos(0, -33554433).isInWorld());
    }

    @Test
    void chunksOnAGridOrADiagonalSpreadEvenlyInAnyHash() {
        List<IntFunction<ChunkPos>> shapes = List.of(
                i -> new ChunkPos(i % 64 - 32, i / 64 - 32),
                i -> new ChunkPos(i % 64 * 8, i / 64 * 8),
                i -> new ChunkPos(i - 2048, i - 2048),
                i -> new ChunkPos(i, -i));
        List<ToIntFunction<ChunkPos>> hashes = List.of(
                ChunkPos::hashCode,
                pos -> new TilePos(pos.x(), pos.y()).hashCode(),
                pos -> Long.hashCode(pos.key()),
                pos -> (int) HashCommon.mix(pos.key()));

        for (IntFunction<ChunkPos> shape : shapes) {
            for (ToIntFunction<ChunkPos> hash : hashes) {
                long buckets = IntStream.range(0, 4096)
                        .map(i -> hash.applyAsInt(shape.apply(i)) & 8191)
                        .distinct()
                        .count();
                // Thrown at random, 4,096 keys reach about 3,220 of 8,192 buckets.
                assertTrue(
                        buckets > 2800,
                        buckets + " buckets, shape " + shapes.indexOf(shape) + ", hash " + hashes.indexOf(hash));
            }
        }
    }

    private static List<ChunkPos> chunksOf(Area area) {
        var chunks = new ArrayList<ChunkPos>();
        area.chunks().forEach(chunks::add);
        return chunks;
    }
}
