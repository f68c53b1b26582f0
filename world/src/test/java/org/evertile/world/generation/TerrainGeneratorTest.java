package org.evertile.world.generation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.evertile.world.chunk.Chunk;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.coordinates.TilePos;
import org.evertile.world.internal.encoding.ChunkCodec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TerrainGeneratorTest {
    private static final Area AROUND_ZERO = new Area(-512, -512, 1024, 1024);
    private static final Set<String> TREES = Set.of("birch", "pine", "snow_pine", "cactus");

    private final Land land = Land.terrain(1);

    @Test
    void chunksAreTheSameInAnyOrderAndOnAnyThread() {
        List<ChunkPos> village = new ArrayList<>();
        new Area(land.spawn().x() - 64, land.spawn().y() - 64, 129, 129)
                .chunks()
                .forEach(village::add);
        Map<ChunkPos, byte[]> inOrder =
                village.stream().collect(Collectors.toMap(pos -> pos, pos -> ChunkCodec.encode(land.generate(pos))));
        var random = new Random(1);

        for (int round = 0; round < 10; round++) {
            Collections.shuffle(village, random);
            Land again = Land.terrain(1);
            village.parallelStream()
                    .forEach(pos -> assertArrayEquals(inOrder.get(pos), ChunkCodec.encode(again.generate(pos))));
        }
    }

    @Test
    void theGroundChangesNoMoreOftenAtAChunkBorderThanElsewhere() {
        int[] changes = new int[64];
        Land.forEach(AROUND_ZERO, at -> {
            String ground = land.at(at.x(), at.y(), "ground");
            changes[at.x() & 63] += ground.equals(land.at(at.x() - 1, at.y(), "ground")) ? 0 : 1;
            changes[at.y() & 63] += ground.equals(land.at(at.x(), at.y() - 1, "ground")) ? 0 : 1;
        });

        assertEquals(1, (double) changes[0] / changes[32], 0.2);
    }

    @Test
    void theLandIsNotMirroredAtZero() {
        assertUnrelated(at -> new TilePos(-at.x(), at.y()));
        assertUnrelated(at -> new TilePos(at.x(), -1 - at.y()));
        assertUnrelated(at -> new TilePos(-at.x(), -at.y()));
        assertUnrelated(at -> new TilePos(at.y(), at.x()));
    }

    @ParameterizedTest
    @ValueSource(ints = {1 << 12, 1 << 16, 1 << 20, 1 << 24, 1 << 30, Integer.MIN_VALUE})
    void theLandDoesNotRepeat(int period) {
        assertUnrelated(at -> new TilePos(at.x() + period, at.y()));
        assertUnrelated(at -> new TilePos(at.x(), at.y() + period));
    }

    @ParameterizedTest
    @ValueSource(ints = {Integer.MIN_VALUE, -2_000_000_000, -1024, 2_000_000_000, Integer.MAX_VALUE - 2047})
    void everyTileIsFoundNearAndFar(int corner) {
        Generator generator = Generators.create("terrain", 1, 1);
        Set<String> missing = new HashSet<>(generator.tiles());
        boolean[] seen = new boolean[missing.size() + 1];

        for (ChunkPos pos : new Area(corner, corner, 2048, 2048).chunks()) {
            Chunk chunk = land.generate(pos);
            for (int i = 0; i < 4 * 4096; i++) {
                seen[chunk.get(i % 4096, i / 4096)] = true;
            }
        }

        missing.removeIf(name -> seen[generator.tiles().indexOf(name) + 1]);
        assertEquals(Set.of(), missing);
    }

    @Test
    void wildTreesNeverTouchEvenAcrossABorder() {
        Set<TilePos> trees = new HashSet<>();
        Land.forEach(AROUND_ZERO, at -> {
            if (TREES.contains(land.at(at.x(), at.y(), "object"))) {
                trees.add(at);
            }
        });

        assertTrue(trees.size() > 1000);
        for (TilePos tree : trees) {
            Land.forEach(
                    new Area(tree.x() - 1, tree.y() - 1, 3, 3),
                    near -> assertEquals(near.equals(tree), trees.contains(near), tree::toString));
        }
    }

    @Test
    void everySeedStartsOnAVillageSquareFromWhichOneCanWalkAway() {
        LongStream.concat(LongStream.range(-20, 60), new Random(1).longs(70)).forEach(seed -> {
            Land world = Land.terrain(seed);
            TilePos spawn = world.spawn();
            String where = "seed " + seed + ", " + spawn;

            assertTrue(distance(spawn, new TilePos(0, 0)) < 2000, where);
            assertEquals("paving", world.at(spawn.x(), spawn.y(), "floor"), where);
            Land.forEach(
                    new Area(spawn.x() - 2, spawn.y() - 2, 5, 5),
                    near -> assertTrue(world.isWalkable(near.x(), near.y()), where));
            Set<TilePos> reached = world.walk(spawn, at -> distance(at, spawn) <= 64);
            assertTrue(reached.size() > 2000 && reached.stream().anyMatch(at -> distance(at, spawn) == 64), where);
        });
    }

    @Test
    void chunksComeCompacted() {
        for (ChunkPos pos : new Area(0, 0, 2048, 1024).chunks()) {
            Chunk chunk = land.generate(pos);
            long before = chunk.memoryBytes();

            chunk.compact();

            assertEquals(before, chunk.memoryBytes());
        }
    }

    private static int distance(TilePos a, TilePos b) {
        return Math.max(Math.abs(a.x() - b.x()), Math.abs(a.y() - b.y()));
    }

    /** By chance, about one place in five has the same ground as another. */
    private void assertUnrelated(UnaryOperator<TilePos> twinOf) {
        int samples = 200;
        int alike = 0;
        var random = new Random(1);
        for (int i = 0; i < samples; i++) {
            var at = new TilePos(random.nextInt(4000), random.nextInt(4000));
            TilePos twin = twinOf.apply(at);
            alike += land.at(at.x(), at.y(), "ground").equals(land.at(twin.x(), twin.y(), "ground")) ? 1 : 0;
        }
        assertTrue(alike < samples / 3, alike + " of " + samples + " are alike");
    }
}
