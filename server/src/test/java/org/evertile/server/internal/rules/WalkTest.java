package org.evertile.server.internal.rules;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.evertile.protocol.message.Direction;
import org.evertile.world.coordinates.TilePos;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class WalkTest {
    @TestFactory
    Stream<DynamicTest> theCasesThatTheBrowserAlsoChecks() throws IOException {
        JsonNode cases = new ObjectMapper().readTree(new File("../protocol/examples/walks.json"));
        return cases.valueStream()
                .map(walk -> DynamicTest.dynamicTest(walk.get("name").asText(), () -> check(walk)));
    }

    @Property(seed = "1", tries = 200)
    void noWalkEndsInsideAnythingOrGoesFasterThanItsSpeed(@ForAll long seed) {
        var random = new SplittableRandom(seed);
        Ground maze = (x, y) -> (x != 0 || y != 0) && new SplittableRandom(seed + x * 1009L + y).nextInt(4) == 0;
        long x = 120;
        long y = 120;
        Direction direction = Direction.STAND;
        for (int tick = 0; tick < 300; tick++) {
            direction = tick % 7 == 0 ? List.of(Direction.values()).get(random.nextInt(9)) : direction;
            Walk.Step step = Walk.step(maze, x, y, Walk.Step.toward(direction, Rules.PLAYER_SPEED));
            x += step.dx();
            y += step.dy();
            assertTrue(Walk.fits(maze, x, y));
            assertTrue(Math.hypot(step.dx(), step.dy()) < Rules.PLAYER_SPEED + 1);
        }
    }

    private static void check(JsonNode walk) {
        var blocked = new HashSet<TilePos>();
        walk.get("blocked")
                .forEach(tile ->
                        blocked.add(new TilePos(tile.get(0).asInt(), tile.get(1).asInt())));
        Ground ground = (x, y) -> blocked.contains(new TilePos(x, y));
        Direction direction =
                List.of(Direction.values()).get(walk.get("direction").asInt());
        long x = walk.get("from").get(0).asLong();
        long y = walk.get("from").get(1).asLong();
        for (int i = 0; i < walk.get("steps").asInt(); i++) {
            Walk.Step step = Walk.step(
                    ground, x, y, Walk.Step.toward(direction, walk.get("speed").asInt()));
            x += step.dx();
            y += step.dy();
        }
        assertEquals(
                List.of(walk.get("to").get(0).asLong(), walk.get("to").get(1).asLong()), List.of(x, y));
    }
}
