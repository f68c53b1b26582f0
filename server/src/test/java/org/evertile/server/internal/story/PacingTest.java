package org.evertile.server.internal.story;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import org.evertile.protocol.message.ClientMessage;
import org.evertile.protocol.message.Direction;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.Position;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** When a client is written to. */
class PacingTest extends Story {
    /** No land, so no animals, so nothing happens but what the test does. */
    @BeforeEach
    void emptyTheWorld() {
        game.close();
        game = new Game(folder.resolve("void"), "world.generator", "empty");
    }

    @Test
    void aPlayerGetsAtMostOneWriteATickAndASteadyWalkerCostsNone() {
        Visitor watcher = game.join("watcher", 16, 16);
        Visitor walker = game.join("walker", 1, 10);
        game.tick(40);

        int before = watcher.writes;
        walker.move(Direction.EAST);
        walker.place(2, 12, "wall");
        walker.say("Off I go.");
        game.tick();
        assertEquals(before + 1, watcher.writes);

        game.tick(50);
        assertEquals(before + 1, watcher.writes);
        assertEquals(
                Optional.of(new Position(
                        middleOf(1, 10).x() + 51 * 48, middleOf(1, 10).y())),
                watcher.sees("walker"));

        game.tick(50);
        assertInstanceOf(ServerMessage.Tick.class, watcher.received.get(watcher.received.size() - 1), "a heartbeat");
    }

    @Test
    void aPlayerWhoIsOwedAnAnswerIsWrittenToBeforeThoseWhoOnlyWatch() {
        Visitor watcher = game.join("watcher", 16, 16);
        game.join("on the other gateway", 5000, 0);
        Visitor mover = game.join("mover", 17, 17);
        game.tick(45);
        // Distant news, which puts the watcher first in line.
        game.fill(new Area(-60, 0, 1, 1), "object", "wall");

        mover.move(Direction.EAST);
        game.tick();

        assertEquals(game.engine.status().tick(), mover.lastWriteTick);
        assertTrue(mover.lastWriteNumber < watcher.lastWriteNumber);
    }

    @Test
    void newsFromBeyondTheScreenWaitsForAWriteToShareButNotLong() {
        Visitor watcher = game.join("watcher", 0, 0);
        Visitor far = game.join("far", 34, 0);
        game.tick(45);
        int before = watcher.writes;

        for (int y = 1; y <= 5; y++) {
            far.place(34, y, "wall");
            game.tick();
        }
        assertEquals(before, watcher.writes);
        game.tick();

        assertEquals(before + 1, watcher.writes);
        assertEquals("wall", watcher.sees(34, 5));
        assertEquals(game.engine.status().tick(), watcher.replica.clock());
    }

    @Test
    void someoneWhoTurnsOnEveryTickIsConfirmedOnEveryTickAndSeenOnEveryOther() {
        Visitor watcher = game.join("watcher", 16, 16);
        Visitor fidget = game.join("fidget", 17, 17);
        game.tick(45);
        watcher.writes = 0;

        for (int tick = 0; tick < 20; tick++) {
            int seq = fidget.move(tick % 2 == 0 ? Direction.EAST : Direction.WEST);
            game.tick();
            assertEquals(seq, fidget.last(ServerMessage.Moved.class).seq());
            assertTrue(watcher.replica.clock() >= game.engine.status().tick() - 1);
        }

        assertEquals(10, watcher.writes);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void aGatewayThatIsBehindStillShowsANewcomerACellThatChangesEveryTick(int ticksPerFlush) {
        Visitor fidget = game.join("fidget", 16, 16);
        game.ticksPerFlush = ticksPerFlush;
        Visitor ann = game.connect().ask(new ClientMessage.Join("ann", "", List.of(), Game.placedAt(17, 17)));

        for (int tick = 0; tick < 30; tick++) {
            fidget.move(tick % 2 == 0 ? Direction.EAST : Direction.WEST);
            game.tick();
        }

        assertEquals(List.of("ann", "fidget"), ann.seesPlayers());
    }
}
