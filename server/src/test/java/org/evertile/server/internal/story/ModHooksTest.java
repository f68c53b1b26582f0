package org.evertile.server.internal.story;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.evertile.protocol.message.ClientMessage;
import org.evertile.protocol.message.Direction;
import org.evertile.protocol.message.GoodbyeReason;
import org.evertile.protocol.message.Refusal;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.server.internal.mod.Event;
import org.evertile.server.internal.mod.PlayerHandle;
import org.evertile.server.internal.mod.Verdict;
import org.evertile.server.internal.rules.RefusedException;
import org.evertile.world.coordinates.TilePos;
import org.evertile.world.internal.store.Role;
import org.evertile.world.tile.Palette;
import org.junit.jupiter.api.Test;

class ModHooksTest extends ModStory {
    private final List<String> events = new ArrayList<>();

    @Test
    void aJoinAndALeaveAreHeardOnceThoughThePlayerCrossesABorder() {
        load(mod.on(
                        Event.Join.class,
                        (join, realm) -> events.add(
                                join.player().name() + " the " + join.player().role()))
                .on(
                        Event.Leave.class,
                        (leave, realm) -> events.add(
                                "left at " + leave.player().position().tile().x())));
        var ann = game.join("ann", 510, 0);

        ann.walk(Direction.EAST, 20);
        ann.drop();
        game.untilIdle();

        assertEquals(List.of("ann the GUEST", "left at 514"), events);
    }

    @Test
    void aVetoedJoinIsAGoodbyeAndNobodySeesThePlayer() {
        load(mod.judge(
                        Event.Join.class,
                        (join, realm) ->
                                join.player().name().equals("bob") ? Verdict.veto("A round is on.") : Verdict.ALLOW)
                .on(
                        Event.Leave.class,
                        (leave, realm) -> events.add(leave.player().name())));
        var ann = game.join("ann", 0, 0);

        var bob = game.connect().ask(new ClientMessage.Join("bob", "", List.of(), Game.placedAt(1, 0)));

        assertEquals(GoodbyeReason.VETOED, bob.goodbye());
        assertEquals("A round is on.", bob.lastWords());
        game.until(() -> game.engine.status().players() == 1);
        assertTrue(ann.all(ServerMessage.CellDelta.class).stream()
                .noneMatch(delta -> delta.toString().contains("bob")));
        assertEquals(List.of(), events);
    }

    @Test
    void chatCanBeVetoedAndAMutedPlayersNeverReachesAMod() {
        load(mod.judge(Event.Chat.class, (chat, realm) -> {
            events.add(chat.text());
            return chat.text().contains("darn") ? Verdict.veto("Mind your words.") : Verdict.ALLOW;
        }));
        var ann = game.join("ann", 0, 0);
        var bob = game.join("bob", 5000, 0);

        ann.command("hello 🙂");
        assertEquals("Mind your words.", ann.command("darn"));
        game.console().mute("ann", null, "");
        game.tick(40);
        assertSays("muted", ann.command("psst"));

        assertEquals(List.of("hello 🙂", "darn"), events);
        assertEquals(
                List.of("hello 🙂"),
                heardBy(bob).stream().filter(line -> !line.endsWith("joined.")).toList());
    }

    @Test
    void aVetoKeepsAPlayerOutOfATileBeyondABorder() {
        load(mod.judge(Event.Enter.class, (enter, realm) -> {
            events.add(enter.at().x() + " " + enter.tiles().get(0));
            return enter.at().x() == 512 ? Verdict.veto("Keep out.") : Verdict.ALLOW;
        }));
        var ann = game.join("ann", 509, 0);

        ann.walk(Direction.EAST, 30);

        assertEquals(new TilePos(511, 0), ann.position().tile());
        assertEquals(List.of("510 grass", "511 grass", "512 grass"), events);
        assertTrue(heardBy(ann).contains("Keep out."));
        ann.assertEqualToServer();
    }

    @Test
    void stepsThatAreMadeUpForDoNotSkipAClosedTile() {
        load(mod.judge(Event.Enter.class, (enter, realm) -> enter.at().x() == 1 ? Verdict.veto("") : Verdict.ALLOW));
        var ann = game.join("ann", 0, 0);
        game.settle();

        ann.move(Direction.EAST);
        ann.move(Direction.STAND, 8);
        game.settle();

        assertEquals(new TilePos(0, 0), ann.position().tile());
    }

    @Test
    void aPadTeleportsWhoeverStepsOnItAndTheLandingIsNoEntry() {
        load(mod.on(Event.Enter.class, (enter, realm) -> {
            events.add(String.valueOf(enter.at().x()));
            enter.player().teleport(new TilePos(-9000, 70));
        }));
        var ann = game.join("ann", 0, 0);
        var bob = game.join("bob", 3, 3);

        ann.walk(Direction.EAST, 3);
        game.settle();

        assertEquals(middleOf(-9000, 70), ann.position());
        assertEquals(List.of("1"), events);
        assertEquals(List.of("bob"), bob.seesPlayers());
    }

    @Test
    void aUseIsJudgedByItsReachAndAnswered() {
        load(mod.judge(Event.Use.class, (use, realm) -> {
            if (!use.tiles().get(OBJECT).equals("wall")) {
                return Verdict.veto("That is no door.");
            }
            realm.fill(tile(use.at().x(), use.at().y()), OBJECT, Palette.EMPTY);
            return Verdict.ALLOW;
        }));
        game.fill(tile(513, 0), "object", "wall");
        var ann = game.join("ann", 510, 0);

        assertEquals(Refusal.TOO_FAR, ann.refusalOf(ann.use(517, 0)));
        assertEquals(Refusal.VETOED, ann.refusalOf(ann.use(512, 0)));
        int use = ann.use(513, 0);
        game.settle();

        assertTrue(ann.isAcknowledged(use));
        assertEquals("empty", ann.sees(513, 0));
    }

    @Test
    void withNoModsAUseIsDoneAndRationedLikeAnEdit() {
        var ann = game.join("ann", 0, 0);

        int first = ann.use(1, 0);
        int last = IntStream.range(0, 200).map(i -> ann.use(1, 0)).max().orElseThrow();

        assertEquals(Refusal.TOO_FAST, ann.refusalOf(last));
        assertTrue(ann.isAcknowledged(first));
    }

    @Test
    void editsAreVetoedOnBothSidesOfABorderAndHopelessOnesAreNotHeardOf() {
        load(mod.judge(Event.Dig.class, (dig, realm) -> {
                    events.add("dig " + dig.tile());
                    return Verdict.veto("It is sacred.");
                })
                .judge(Event.Place.class, (place, realm) -> {
                    events.add("place " + place.tile());
                    return place.at().y() == 0 ? Verdict.ALLOW : Verdict.veto("");
                }));
        var ann = game.join("ann", 510, 0);

        ann.build(513, 0, "wall");
        assertEquals(Refusal.VETOED, ann.refusalOf(ann.dig(513, 0, OBJECT)));
        assertEquals(Refusal.VETOED, ann.refusalOf(ann.place(508, 1, "wall")));
        assertEquals(Refusal.NOTHING_TO_DIG, ann.refusalOf(ann.dig(514, 0, OBJECT)));
        assertEquals(Refusal.TAKEN, ann.refusalOf(ann.place(513, 0, "wall")));

        assertEquals(List.of("place wall", "dig wall", "place wall"), events);
        assertEquals(List.of("wall", "empty"), List.of(ann.sees(513, 0), ann.sees(508, 1)));
    }

    @Test
    void aModsCommandsAreExplainedCompletedAndKeptToTheirRole() {
        load(mod.command("/team NAME", Role.GUEST)
                .command("/reset", Role.MODERATOR)
                .command("/spawn", Role.GUEST)
                .on(
                        Event.Command.class,
                        (typed, realm) -> typed.player().tell(typed.name() + typed.words() + typed.text())));
        var ann = game.guest("ann", 0, 0);

        assertEquals("/team[red team, 2]\"red team\"  2", ann.command("/TEAM \"red team\"  2"));
        assertSays("is for moderators", ann.command("/reset"));
        assertSays("/team NAME – does what tester does", ann.command("/help"));
        assertEquals("Here is the spawn.", ann.command("/spawn"));
        ann.session.receive(new ClientMessage.Complete("/team a"));
        game.settle();
        assertEquals(
                List.of("/team ann "), ann.last(ServerMessage.Completions.class).lines());

        game.console().setRole("ann", Role.MODERATOR);
        game.tick(40);
        assertEquals("/reset[]", ann.command("/reset"));
        load();
        assertSays("no such command", ann.command("/team"));
    }

    @Test
    void aPlayersOwnHotbarAndBannerOutlastABorderAndAReload() {
        load(mod.on(Event.Join.class, (join, realm) -> {
            join.player().setHotbar(List.of(JavaMod.id(realm, "tree")));
            join.player().setBanner("Score: 0");
        }));
        var ann = game.join("ann", 510, 0);

        ann.walk(Direction.EAST, 20);
        load();
        ann.placeSlot(516, 0, 0);

        assertEquals(Refusal.NOT_ALLOWED, ann.refusalOf(ann.placeSlot(516, 1, 1)));
        assertEquals("tree", ann.sees(516, 0));
        assertEquals(1, ann.last(ServerMessage.Hotbar.class).tiles().size());
        assertEquals("Score: 0", ann.last(ServerMessage.Banner.class).text());
    }

    @Test
    void aModReachesPlayersInOtherRegionsByNameByHandleAndAllAtOnce() {
        load(mod.takingErrands());
        var ann = game.join("ann", 0, 0);
        var bob = game.join("bob", 5000, 0);

        mod.run(ann, realm -> {
            PlayerHandle self = realm.playersIn(tile(0, 0)).get(0);
            self.teleport(new TilePos(-5000, 0));
            realm.after(10, () -> {
                self.tell("here: " + self.isHere());
                assertSays(
                        "another region",
                        assertThrows(RefusedException.class, self::table).getMessage());
            });
            realm.everyone().setBanner("Red 1, Blue 0");
            realm.playerCalled("BOB").teleport(new TilePos(7000, 7));
            realm.playerCalled("nobody").tell("Hello?");
        });

        assertTrue(heardBy(ann).contains("here: false"));
        assertEquals(middleOf(7000, 7), bob.position());
        assertEquals("Red 1, Blue 0", bob.last(ServerMessage.Banner.class).text());
    }

    @Test
    void onlyAnEditThatWasMadeIsHeardOfAfterwards() {
        load(mod.on(Event.Dug.class, (dug, realm) -> events.add(dug.player().name() + " dug " + dug.tile()))
                .on(Event.Placed.class, (put, realm) -> events.add(put.player().name() + " placed " + put.tile())));
        var ann = game.guest("ann", 515, 5);
        var bob = game.guest("bob", 510, 5);
        ann.command("/claim");
        ann.build(513, 5, "wall");

        assertEquals(Refusal.CLAIMED, bob.refusalOf(bob.dig(513, 5, OBJECT)));
        ann.command("/trust bob");
        bob.clear(513, 5);
        game.settle();

        assertEquals(List.of("ann placed wall", "bob dug wall"), events);
    }
}
