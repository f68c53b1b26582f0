package org.evertile.server.internal.story;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.evertile.protocol.message.ClientMessage;
import org.evertile.protocol.message.Direction;
import org.evertile.protocol.message.Operator;
import org.evertile.protocol.message.Refusal;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.server.internal.rules.Walk;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.Position;
import org.evertile.world.coordinates.TilePos;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WalkingTest extends Story {
    @ParameterizedTest
    @ValueSource(ints = {0, -3, 2_000_000_000, -2_000_000_000})
    void aSecondsWalkIsExactlyFourTilesAnywhere(int x) {
        Visitor ann = game.join("ann", x, x);

        ann.walk(Direction.EAST, 20);

        assertEquals(middleOf(x + 4, x), ann.position());
    }

    @Test
    void aMoveIsConfirmedInTheNextTick() {
        Visitor ann = game.join("ann", 0, 0);

        int seq = ann.move(Direction.SOUTH);
        game.tick();

        assertEquals(new ServerMessage.Moved(seq, 1, 120, 168), ann.last(ServerMessage.Moved.class));
    }

    @Test
    void theEdgeOfTheWorldIsAWall() {
        Visitor ann = game.join("ann", Integer.MAX_VALUE - 1, Integer.MIN_VALUE + 1);

        ann.walk(Direction.NORTH_EAST, 40);

        assertEquals(
                new TilePos(Integer.MAX_VALUE, Integer.MIN_VALUE),
                ann.position().tile());
        ann.assertEqualToServer();
    }

    @Test
    void aWallInTheNextRegionStopsAPlayerUntilItIsDug() {
        Visitor ann = game.join("ann", -3, 100);
        ann.place(0, 100, "wall");
        game.settle();

        ann.walk(Direction.EAST, 30);
        assertEquals(-Walk.RADIUS, ann.position().x());

        ann.dig(0, 100, game.layer("object"));
        game.settle();
        ann.walk(Direction.EAST, 10);
        assertEquals(-Walk.RADIUS + 480, ann.position().x());
    }

    @Test
    void aLonePlayerCrossesTheCornerOfFourRegionsWithoutLosingAStep() {
        Visitor ann = game.join("ann", -40, -40);

        ann.walk(Direction.SOUTH_EAST, 500);

        assertEquals(
                new Position(middleOf(-40, 0).x() + 500 * 34, middleOf(0, -40).y() + 500 * 34), ann.position());
    }

    @Test
    void planksCarryAPlayerOverWater() {
        game.fill(new Area(2, -5, 1, 11), "ground", "water");
        Visitor ann = game.join("ann", 0, 0);
        ann.walk(Direction.EAST, 20);
        assertEquals(1, ann.position().tile().x());

        ann.place(2, 0, "planks");
        ann.walk(Direction.EAST, 20);

        assertEquals(5, ann.position().tile().x());
    }

    @Test
    void anOperatorsGhostPassesThroughWalls() {
        game.fill(new Area(2, -5, 1, 11), "object", "wall");
        var ghost = new Operator(Game.ADMIN_TOKEN, true, new TilePos(0, 0));
        Visitor ann = game.join(new ClientMessage.Join("ann", "", List.of(), ghost));

        ann.walk(Direction.EAST, 20);

        assertEquals(middleOf(4, 0), ann.position());
    }

    @ParameterizedTest(name = "the stop comes after {0} ticks")
    @ValueSource(ints = {7, 10, 14})
    void aPlayerStopsWhereTheirClientDidThoughTheMessageIsEarlyOrLate(int ticks) {
        Visitor ann = game.join("ann", 510, 0);

        ann.move(Direction.EAST);
        game.tick(ticks);
        ann.move(Direction.STAND, 10);
        game.settle();

        assertEquals(middleOf(512, 0), ann.position());
    }

    @Test
    void claimingStepsGainsAtMostEightOnTheClock() {
        Visitor cheat = game.join("cheat", 500, 0);
        game.settle();

        for (int tick = 0; tick < 100; tick++) {
            cheat.move(Direction.EAST, 1000);
            cheat.move(Direction.EAST, 1000);
            game.tick();
        }

        assertEquals(middleOf(500, 0).x() + 108 * 48, cheat.position().x());
    }

    @Test
    void aPlayerWhoIsBuiltOverIsMovedToTheNearestFreeTile() {
        Visitor ann = game.join("ann", 100, 100);

        game.fill(new Area(95, 95, 7, 11), "object", "wall");
        game.tick(20);

        assertEquals(middleOf(102, 100), ann.position());
    }

    @Test
    void aPlayerWhoLogsInDeepInsideAWallIsSentToTheSpawn() {
        Visitor ann = game.join("ann", 1000, 1000);
        ann.drop();
        game.fill(new Area(900, 900, 200, 200), "object", "wall");

        Visitor again = game.rejoin(ann);
        game.tick(40);

        assertEquals(Position.middleOf(game.world.generator().spawn()), again.position());
    }

    @Test
    void aDrownedSpawnTrapsNobody() {
        game.fill(new Area(-100, -100, 200, 200), "ground", "water");

        Visitor guest = game.join(new ClientMessage.Join("guest", "", List.of(), null));
        game.tick(100);

        assertEquals(100, guest.position().tile().x());
    }

    @Test
    void onlyOperatorsTeleport() {
        Visitor guest = game.join(new ClientMessage.Join("guest", "", List.of(), null));

        assertEquals(Refusal.NOT_ALLOWED, guest.refusalOf(guest.teleport(100, 100)));
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5})
    void aMillingCrowdAtACornerOfRegionsStaysEqualToTheServer(long seed) {
        var random = new SplittableRandom(seed);
        var crowd = new ArrayList<Visitor>();
        for (int i = 0; i < 12; i++) {
            crowd.add(game.join("v" + i, random.nextInt(-2, 2), random.nextInt(-2, 2)));
        }

        for (int tick = 0; tick < 600; tick++) {
            int who = random.nextInt(crowd.size());
            Visitor visitor = crowd.get(who);
            int x = random.nextInt(-3, 3);
            int y = random.nextInt(-3, 3);
            switch (random.nextInt(20)) {
                case 0 -> crowd.set(who, game.rejoin(visitor));
                case 1 -> visitor.assertEqualToServer();
                case 2, 3, 4 -> visitor.place(x, y, "wall");
                case 5, 6, 7, 8 -> visitor.dig(x, y, game.layer("object"));
                case 9, 10 -> visitor.teleport(x, y);
                default -> visitor.move(List.of(Direction.values()).get(random.nextInt(9)), random.nextInt(12));
            }
            game.tick(random.nextInt(2));
        }

        crowd.forEach(Visitor::assertEqualToServer);
        crowd.forEach(Visitor::drop);
        game.untilIdle();
    }
}
