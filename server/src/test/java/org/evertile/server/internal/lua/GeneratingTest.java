package org.evertile.server.internal.lua;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.evertile.server.internal.rules.RefusedException;
import org.evertile.world.chunk.Chunk;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.generation.Generator;
import org.evertile.world.tile.Palette;
import org.evertile.world.tile.Schema;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GeneratingTest {
    private static final Schema SCHEMA =
            new Schema(List.of("object", "cellar", "ground"), Palette.of(List.of("wall", "sand", "tree", "water")));

    /** It tries every way to differ from run to run. */
    private static final String RESTLESS = """
            calls = calls + 1
            for x, y in chunk:tiles("ground") do
              local height = seed:noise(x / 20, y / 20) + math.sin(x) / 10
              world[x][y].ground = height > 0 and "sand" or "water"
              if seed:random(x, y, calls) < 0.1 or math.random(50) == 1 then world[x][y].object = "tree" end
            end
            local x = chunk.x
            for tile in pairs({ wall = 1, sand = 1, tree = 1, water = 1 }) do
              world[x][chunk.y].object, x = tile, x + 1
            end""";

    @Test
    void aChunkIsTheSameInAnyOrderOnAnyThreadAndForEver() {
        Generator generator = generator(RESTLESS, 7);
        List<ChunkPos> places = List.of(
                new ChunkPos(0, 0), new ChunkPos(-1, 5), new ChunkPos(Integer.MAX_VALUE >> 6, Integer.MIN_VALUE >> 6));

        List<Integer> hashes =
                places.stream().map(pos -> tiles(generator, pos).hashCode()).toList();

        assertEquals(
                hashes,
                places.parallelStream()
                        .map(pos -> tiles(generator, pos).hashCode())
                        .toList());
        assertNotEquals(
                hashes.get(0), tiles(generator(RESTLESS, 8), places.get(0)).hashCode());
        // Worlds depend on these.
        assertEquals(List.of(1718441747, -890276662, 1803310462), hashes);
    }

    @Test
    void eachChunkKeepsItsShareOfABuilding() {
        Generator generator = generator("area(-2, 0, 3, 1):fill('object', 'wall')", 1);

        assertEquals(
                List.of("empty", "wall", "wall", "empty"),
                tiles(generator, new ChunkPos(-1, 0)).subList(61, 65));
        assertEquals(
                List.of("wall", "empty"), tiles(generator, new ChunkPos(0, 0)).subList(0, 2));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            local far = world[64][0].ground   => only the chunk that it is making
            world[0][0].ground = "grass"      => not among the generator's tiles
            world[0][0].cellar = "sand"       => not among the generator's layers
            local wall = tiles.wall           => a generator has only its chunk
            seed.noise(1, 2)                  => with a colon
            total = 1                         => the global "total"
            next({ [{}] = 1 })                => no fixed order
            local t = {} for i = 1, 1e9 do t[i] = ("x"):rep(1e6) end => memory
            """)
    void aMistakeIsNamedWithItsLine(String source, String hint) {
        Generator generator = generator(source, 1);

        String message = assertThrows(RefusedException.class, () -> tiles(generator, new ChunkPos(0, 0)))
                .getMessage();

        assertTrue(message.startsWith("test/init.lua:4: ") && message.contains(hint), message);
    }

    private static Generator generator(String body, long seed) {
        return Mods.of("""
                local calls = 0
                define.generator("isles", {
                  layers = { "ground", "object" }, tiles = { "water", "sand", "tree", "wall" }, generate = function(chunk, seed)
                %s
                end })""".formatted(body)).generator("isles", seed);
    }

    /** Layer by layer, and row by row. */
    private static List<String> tiles(Generator generator, ChunkPos pos) {
        var chunk = new Chunk(pos, SCHEMA.layers().size());
        generator.generate(chunk, SCHEMA);
        return IntStream.range(0, chunk.layerCount() * Grid.CHUNK_TILES)
                .mapToObj(i -> SCHEMA.palette().name(chunk.get(i % Grid.CHUNK_TILES, i / Grid.CHUNK_TILES)))
                .toList();
    }
}
