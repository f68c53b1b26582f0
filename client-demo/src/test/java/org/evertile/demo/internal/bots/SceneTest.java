package org.evertile.demo.internal.bots;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.SplittableRandom;
import org.evertile.protocol.message.ClientMessage.Join;
import org.evertile.protocol.message.Direction;
import org.evertile.protocol.message.ServerMessage.Moved;
import org.evertile.protocol.message.ServerMessage.Welcome;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.coordinates.Position;
import org.evertile.world.coordinates.TilePos;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SceneTest {
    private static final long TICK_NANOS = 50_000_000;

    @ParameterizedTest
    @CsvSource({"CROWD, 100, 64", "SPREAD, 100, 320", "JITTER, 1, 32", "BUILD, 4, 64"})
    void botsKeepWalkingWithinTheirSquareForTenMinutes(Scene scene, int count, int side) {
        Stage stage = stage(scene, count, "token");
        var square = new Area(-side / 2, -side / 2, side, side);
        for (int bot = 0; bot < count; bot++) {
            var random = new SplittableRandom(bot);
            TilePos start = stage.joinOf(bot, random).operator().at();
            assertEquals(square, stage.rangeOfBotAt(start));
            walk(Position.middleOf(start), square, scene, random);
        }
    }

    @Test
    void guestsGatherAroundTheFirstOfThem() {
        Stage stage = stage(Scene.CROWD, 2, null);

        assertEquals(new Area(68, -132, 64, 64), stage.rangeOfBotAt(new TilePos(100, -100)));
        assertEquals(new Area(68, -132, 64, 64), stage.rangeOfBotAt(new TilePos(103, -99)));
    }

    @Test
    void explorersShareNoChunkAndTheLastNameIsShortEnough() {
        Stage stage = stage(Scene.EXPLORE, 100_000, "token");
        Join last = stage.joinOf(99_999, new SplittableRandom(1));
        Join neighbour = stage.joinOf(99_998, new SplittableRandom(2));

        assertTrue(last.operator().at().y() - neighbour.operator().at().y() > 10 * Grid.CHUNK_SIZE);
        assertTrue(last.name().matches("[a-z0-9-]{1,12}"), last::name);
    }

    /** Plays the server, which takes each turn two ticks late. */
    private static void walk(Position start, Area square, Scene scene, SplittableRandom random) {
        var walker = new Walker(
                new Welcome(1, "", "", start.x(), start.y(), 48, 5, 2, 48), square, scene.turnNanos(), random);
        var onTheWay = new HashMap<Integer, Direction>();
        Direction heading = Direction.STAND;
        Position at = start;
        for (int tick = 0; tick < 12_000; tick++) {
            long now = tick * TICK_NANOS;
            if (now % scene.turnNanos() == 0) {
                Direction turn = walker.anyTurn(now);
                walker.head(turn, now);
                onTheWay.put(tick + 2, turn);
            }
            if (onTheWay.containsKey(tick)) {
                assertFalse(onTheWay.get(tick) == heading || onTheWay.get(tick) == Direction.STAND);
                heading = onTheWay.remove(tick);
                walker.confirm(new Moved(1, 0, at.x(), at.y()), now);
            }
            long step = heading.dx() != 0 && heading.dy() != 0 ? 34 : 48;
            at = new Position(at.x() + step * heading.dx(), at.y() + step * heading.dy());
            assertTrue(square.contains(at.tile().x(), at.tile().y()), at::toString);
        }
    }

    private static Stage stage(Scene scene, int count, String token) {
        return new Stage(new Plan(List.of(), count, scene, Duration.ZERO, Duration.ZERO, Duration.ZERO, 1, 1, token));
    }
}
