package org.evertile.server.internal.story;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.evertile.protocol.client.SeenEntity;
import org.evertile.protocol.message.ClientMessage;
import org.evertile.protocol.message.Direction;
import org.evertile.protocol.message.Refusal;
import org.evertile.world.coordinates.Position;
import org.evertile.world.coordinates.TilePos;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Plays the three mods in config/mods, all loaded together. Regions meet at 512. */
class ExampleModsTest extends LuaStory {
    private static final List<TilePos> GLIDER =
            List.of(new TilePos(1, 0), new TilePos(2, 1), new TilePos(0, 2), new TilePos(1, 2), new TilePos(2, 2));

    @BeforeEach
    void loadThem() {
        reload();
    }

    @Test
    void aDoorAcrossABorderBlocksOpensAndDoesNotShutOnAnyone() {
        Visitor ann = game.join("ann", 511, 0);
        ann.command("/doors");
        ann.build(512, 0, "shut_door");
        ann.walk(Direction.EAST, 10);
        assertEquals(511, ann.position().tile().x());

        reload();
        ann.use(512, 0);
        game.until(() -> ann.sees(512, 0).equals("open_door"));
        ann.walk(Direction.EAST, 4);
        assertEquals(Refusal.VETOED, ann.refusalOf(ann.use(512, 0)));
        ann.walk(Direction.EAST, 10);

        restart();
        Visitor back = game.rejoin(ann);
        back.use(512, 0);
        game.until(() -> back.sees(512, 0).equals("shut_door"));
        assertTrue(back.position().tile().x() > 512);
    }

    @Test
    void teleportersInDistantRegionsLeadToEachOtherUntilOneIsDugUp() {
        Visitor ann = game.join("ann", 511, 0);
        ann.command("/doors");
        ann.build(512, 0, "teleporter");
        ann.teleport(-3000, 40);
        game.settle();
        ann.build(-2999, 40, "teleporter");
        untilHeard(ann, "Linked to the teleporter at 512,0.");
        game.settle();

        restart();
        Visitor bob = game.join("bob", 511, 0);
        bob.walk(Direction.EAST, 3);
        game.until(() -> bob.sees("bob").equals(Optional.of(middleOf(-2999, 40))));

        reload();
        bob.walk(Direction.WEST, 5);
        bob.walk(Direction.EAST, 3);
        game.until(() -> bob.sees("bob").equals(Optional.of(middleOf(512, 0))));

        game.fill(tile(-2999, 40), "floor", "empty");
        bob.walk(Direction.WEST, 5);
        bob.walk(Direction.EAST, 3);
        untilHeard(bob, "The other end is gone.");
    }

    @Test
    void aGliderCrossesTheCornerOfFourRegionsThroughAReloadAndARestart() {
        Visitor ann = game.join("ann", 0, 0);
        ann.say("/life");

        game.until(() -> cellsSeenBy(ann).equals(gliderAt(509)));
        reload();
        game.until(() -> cellsSeenBy(ann).equals(gliderAt(511)));
        restart();
        Visitor back = game.rejoin(ann);

        game.until(() -> cellsSeenBy(back).equals(gliderAt(515)));
    }

    @Test
    void teamsInDifferentRegionsShareOneScore() {
        Visitor ann = game.join("ann", 100, 100);
        Visitor bob = game.join("bob", 512, 100);
        assertSays("You play for red", ann.command("/team"));
        assertSays("You play for blue", bob.command("/team"));

        catchAStar(bob, ann, "Red 0 : 1 Blue");
        reload();
        catchAStar(ann, bob, "Red 1 : 1 Blue");
        restart();
        Visitor back =
                game.join(new ClientMessage.Join("ann", ann.welcome().token(), List.of(), Game.placedAt(100, 100)));
        assertEquals("Red 1 : 1 Blue", statusOf(back));
        for (int score = 2; score <= 5; score++) {
            catchAStar(back, back, "Red " + score + " : 1 Blue");
        }

        untilHeard(back, "ann wins the round for red!");
        assertEquals("Red 0 : 0 Blue", statusOf(game.rejoin(bob)));
    }

    @Test
    void onlyItsOwnTeamTakesAFlagDown() {
        Visitor ann = game.join("ann", 511, 0);
        Visitor bob = game.join("bob", 513, 0);
        ann.command("/team");
        bob.command("/team");
        // A star may be in the way for a while.
        for (int tries = 0; tries < 50 && !ann.sees(512, 1).equals("red_flag"); tries++) {
            ann.place(512, 1, "red_flag");
            game.settle();
        }

        assertEquals(Refusal.VETOED, bob.refusalOf(bob.dig(512, 1, OBJECT)));
        ann.clear(512, 1);
    }

    /** Jumps to a star and takes a step, until the watcher sees the score. */
    private void catchAStar(Visitor hunter, Visitor watcher, String score) {
        for (int tries = 0; tries < 100 && !statusOf(watcher).equals(score); tries++) {
            game.until(() -> !seenBy(hunter, "star").isEmpty());
            SeenEntity star = seenBy(hunter, "star").get(0);
            TilePos at = new Position(star.x(), star.y()).tile();
            hunter.teleport(at.x() - 1, at.y());
            game.tick(3);
            hunter.walk(Direction.EAST, 3);
        }
        assertEquals(score, statusOf(watcher));
    }

    private Set<TilePos> cellsSeenBy(Visitor visitor) {
        var cells = new HashSet<TilePos>();
        int roof = game.layer("roof");
        for (int x = 500; x < 524; x++) {
            for (int y = 500; y < 524; y++) {
                if (visitor.replica.tile(x, y, roof).orElse("").equals("cell")) {
                    cells.add(new TilePos(x, y));
                }
            }
        }
        return cells;
    }

    private static Set<TilePos> gliderAt(int corner) {
        return GLIDER.stream()
                .map(cell -> new TilePos(corner + cell.x(), corner + cell.y()))
                .collect(Collectors.toSet());
    }
}
