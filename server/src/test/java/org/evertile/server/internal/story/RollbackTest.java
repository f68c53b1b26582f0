package org.evertile.server.internal.story;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.evertile.protocol.message.ClientMessage;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.world.coordinates.Area;
import org.evertile.world.internal.store.Role;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RollbackTest extends Story {
    private Visitor mod;
    private Visitor ann;
    private Visitor vandal;

    /** On a corner of four regions. */
    @BeforeEach
    void meet() {
        mod = game.withRole(Role.MODERATOR, "mod", 0, -3);
        ann = game.guest("ann", 0, 3);
        vandal = game.guest("vandal", 1, 3);
    }

    private String row() {
        return IntStream.rangeClosed(-2, 2).mapToObj(x -> mod.sees(x, 0)).collect(Collectors.joining(" "));
    }

    private String confirm(String command) {
        assertSays("/confirm", mod.command(command));
        return mod.command("/confirm");
    }

    @Test
    void aModeratorSeesWhoChangedATile() {
        ann.build(2, 0, "wall");
        game.skip(Duration.ofHours(3));
        vandal.clear(2, 0);
        vandal.session.receive(new ClientMessage.DeleteAccount(""));
        game.skip(Duration.ofMinutes(5));

        assertEquals(
                "At 2, 0, newest first:\n5 minutes ago, #3: wall → empty (object)\n3 hours ago, ann: empty → wall (object)",
                mod.command("/history 2 0"));
        confirm("/rollback #3 1h");
        assertEquals("wall", mod.sees(2, 0));
    }

    @Test
    void aRollbackIsPreviewedSparesLaterWorkAndCanBeUndone() {
        IntStream.rangeClosed(-2, 1).forEach(x -> ann.build(x, 0, "wall"));
        IntStream.rangeClosed(-2, 1).forEach(x -> vandal.clear(x, 0));
        vandal.build(-2, 0, "fence");
        vandal.build(2, 0, "fence");
        ann.build(0, 0, "fence");

        assertEquals(
                "That would restore 4 tiles, the first at -2, 0. It spares 1 tile with later work. /confirm does it.",
                mod.command("/rollback vandal 1h"));
        assertEquals("fence empty fence empty fence", row());
        assertEquals("Restored 4 tiles. /undo 1 takes that back.", mod.command("/confirm"));
        assertEquals("wall wall fence wall empty", row());
        assertSays("change nothing", mod.command("/rollback vandal 1h"));

        ann.clear(1, 0);
        ann.build(1, 0, "fence");
        assertSays("1: roll back vandal 1h, by mod", mod.command("/undo"));
        confirm("/undo 1");
        assertEquals("fence empty fence fence fence", row());
        confirm("/rollback vandal 1h");
        assertEquals("wall wall fence fence empty", row());
        ann.assertEqualToServer();
    }

    @Test
    void aRollbackKeepsToItsAreaAndItsTime() {
        vandal.build(-2, 0, "wall");
        game.skip(Duration.ofHours(2));
        vandal.build(-1, 0, "wall");
        vandal.build(2, 0, "wall");
        game.skip(Duration.ofHours(2));
        vandal.build(0, 0, "wall");

        confirm("/rollback * 3h..1h -2,0,4,1");

        assertEquals("wall empty wall empty wall", row());
    }

    @Test
    void rollingEveryoneBackDoesNotBringOlderVandalismBack() {
        vandal.build(0, 0, "fence");
        game.skip(Duration.ofHours(2));
        confirm("/rollback vandal 1d");
        ann.build(2, 0, "wall");

        confirm("/rollback * 1h 100");

        assertEquals("empty empty empty empty empty", row());
    }

    @Test
    void aNarrowerRollbackDoesNotSpoilAWiderOne() {
        ann.build(0, 0, "wall");
        vandal.clear(0, 0);
        game.skip(Duration.ofHours(9));
        vandal.build(0, 0, "wall");
        vandal.clear(0, 0);
        confirm("/rollback vandal 1d");

        assertSays("change nothing", mod.command("/rollback vandal 1h"));
        assertEquals("wall", mod.sees(0, 0));
    }

    @Test
    void aVandalCannotHideUnderAnother() {
        Visitor accomplice = game.guest("accomplice", 2, 3);
        ann.build(0, 0, "wall");
        vandal.clear(0, 0);
        accomplice.build(0, 0, "fence");
        accomplice.clear(0, 0);
        accomplice.build(0, 0, "fence");

        confirm("/rollback accomplice 1h");
        confirm("/rollback vandal 1h");

        assertEquals("wall", mod.sees(0, 0));
    }

    @Test
    void workDoneBetweenThePlanAndItsCarryingOutIsSpared() {
        vandal.build(1, 0, "wall");
        vandal.build(2, 0, "wall");
        game.writer.paused = true;
        ann.dig(1, 0, game.layer("object"));
        ann.place(1, 0, "fence");
        game.settle();

        confirm("/rollback vandal 1h");
        game.writer.paused = false;
        game.settle();

        assertEquals("empty empty empty fence empty", row());
        assertSays("Restored 1 tile.", mod.last(ServerMessage.Chat.class).text());
    }

    @Test
    void aRollbackThatACrashCutShortIsFinished() {
        vandal.build(-1, 0, "wall");
        vandal.build(1, 0, "wall");
        game.writer.paused = true;
        confirm("/rollback vandal 1h");

        crashAndRestart();
        mod = game.rejoin(mod);

        assertEquals("empty empty empty empty empty", row());
    }

    @Test
    void anAdminsFillCanBeUndone() {
        ann.build(0, 0, "wall");
        game.fill(new Area(-100, 0, 200, 2), "object", "fence");

        assertSays("Restored 400 tiles", confirm("/undo 1"));

        assertEquals("empty empty wall empty empty", row());
    }

    @Test
    void historyIsKeptAsLongAsTheSettingSaysAndTheLandForGood() throws SQLException {
        stopAndRestart("history.days", "2");
        mod = game.rejoin(mod);
        game.rejoin(ann).build(1, 0, "wall");
        game.skip(Duration.ofDays(1));
        game.rejoin(vandal).build(2, 0, "fence");
        game.skip(Duration.ofHours(25));

        assertSays("no change", mod.command("/history 1 0"));
        assertSays("vandal", mod.command("/history 2 0"));
        stopAndRestart();
        sql("UPDATE chunk SET content = x'00'");
        mod = game.rejoin(mod);
        assertEquals("empty empty empty wall fence", row());
    }

    /** However they took turns, and whatever was rolled back or undone meanwhile. */
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4})
    void whatVandalsDidCanAlwaysBeUndone(long seed) {
        IntStream.of(-2, 0, 1).forEach(x -> ann.build(x, 0, "wall"));
        String built = row();
        List<Visitor> vandals = List.of(vandal, game.guest("second", 2, 3), game.guest("third", -1, 3));
        var random = new SplittableRandom(seed);
        for (int i = 0; i < 30; i++) {
            Visitor culprit = vandals.get(random.nextInt(3));
            int x = random.nextInt(-2, 3);
            if (mod.sees(x, 0).equals("empty")) {
                culprit.build(x, 0, random.nextBoolean() ? "wall" : "fence");
            } else {
                culprit.clear(x, 0);
            }
            game.settle();
            if (i % 6 == 5) {
                mod.command(
                        random.nextInt(3) == 0
                                ? "/undo " + random.nextInt(1, 4)
                                : "/rollback " + culprit.welcome().name() + " 1h");
                mod.command("/confirm");
            }
        }

        confirm("/rollback vandal,second,third 1h");

        assertEquals(built, row());
    }
}
