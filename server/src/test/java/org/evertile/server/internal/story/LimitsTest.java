package org.evertile.server.internal.story;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.evertile.protocol.message.ClientMessage;
import org.evertile.protocol.message.Direction;
import org.evertile.protocol.message.GoodbyeReason;
import org.evertile.protocol.message.Operator;
import org.evertile.protocol.message.Refusal;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.server.internal.rules.Rules;
import org.evertile.world.internal.store.Role;
import org.junit.jupiter.api.Test;

class LimitsTest extends Story {
    private static final String THERE = "192.0.2.7";

    private Visitor newcomer(String address, String name) {
        return game.knock(address, new ClientMessage.Join(name, "", List.of(), null));
    }

    @Test
    void anAddressHasOnlySoManyPlayersButForBotsWithTheToken() {
        stopAndRestart("limits.players_per_address", "3");
        Visitor first = newcomer(THERE, "a");
        assertEquals(GoodbyeReason.NAME_TAKEN, newcomer(THERE, "a").goodbye());
        newcomer(THERE, "b");
        Visitor third = newcomer(THERE, "c");

        assertSays("at most 3 players from one address", newcomer(THERE, "d").lastWords());
        assertFalse(newcomer("192.0.2.8", "e").closed);
        assertFalse(game.knock(THERE, new ClientMessage.Join("bot", "", List.of(), Game.placedAt(0, 0))).closed);
        assertFalse(game.knock(THERE, first.again()).closed, "one who takes their own place");
        third.drop();
        game.settle();
        assertFalse(newcomer(THERE, "d").closed);
        assertTrue(newcomer(THERE, "f").closed);
    }

    @Test
    void anAddressCannotMakeAccountsWithoutEnd() {
        stopAndRestart("limits.players_per_address", "2");
        for (int i = 0; i < 8; i++) {
            newcomer(THERE, "guest" + i).drop();
            game.tick(4);
        }

        assertSays("Too many logins", newcomer(THERE, "another").lastWords());
        game.tick(30 * Rules.TICKS_PER_SECOND);
        assertFalse(newcomer(THERE, "another").closed);
    }

    @Test
    void theAdminTokenCannotBeGuessedAtSpeed() {
        var guess = new ClientMessage.Join("ann", "", List.of(), new Operator("a guess", true, null));

        List<GoodbyeReason> answers = Stream.generate(
                        () -> game.knock(THERE, guess).goodbye())
                .limit(30)
                .toList();

        assertEquals(2 * 10, Collections.frequency(answers, GoodbyeReason.WRONG_ADMIN_TOKEN), "ten at each gateway");
        assertEquals(GoodbyeReason.TOO_MANY_TRIES, answers.get(29));
    }

    @Test
    void editsPastTheRateAreRefusedAndLaterInputsStillWork() {
        Visitor ann = game.guest("ann", 0, 0);
        for (int i = 0; i < 50; i++) {
            ann.place(2, 2, "planks");
            ann.dig(2, 2, game.layer("floor"));
        }
        ann.walk(Direction.EAST, 5);

        assertEquals(90, ann.all(ServerMessage.Done.class).size());
        assertEquals(
                Collections.nCopies(10, Refusal.TOO_FAST),
                ann.all(ServerMessage.Refused.class).stream()
                        .map(ServerMessage.Refused::reason)
                        .toList());
        assertEquals(middleOf(1, 0), ann.position());
    }

    @Test
    void busyPlayMeetsNoLimitButASteadyFloodDoes() {
        Visitor busy = game.guest("busy", 0, 0);
        Visitor flood = game.guest("flood");
        for (int tick = 0; tick < 600; tick++) {
            busy.move(tick % 2 == 0 ? Direction.EAST : Direction.WEST);
            if (tick % 2 == 0) {
                busy.place(3, 3, "planks");
            } else {
                busy.dig(3, 3, game.layer("floor"));
            }
            IntStream.range(0, 10).forEach(nonce -> flood.session.receive(new ClientMessage.Ping(nonce)));
            game.tick();
        }
        game.settle();

        assertEquals(600, busy.all(ServerMessage.Done.class).size());
        assertEquals(GoodbyeReason.TOO_MANY_MESSAGES, flood.goodbye());
    }

    @Test
    void jumpsCannotHaveTheWorldGeneratedWithoutEnd() {
        Visitor mod = game.withRole(Role.MODERATOR, "mod", 0, 0);
        game.disk.loads.clear();

        for (int i = 1; i <= 40; i++) {
            mod.teleport(i * 1000, 32);
            game.tick();
        }

        assertEquals(5, mod.all(ServerMessage.Done.class).size());
        assertTrue(game.disk.loads.size() <= 5 * 25, game.disk.loads::toString);
        assertSays("Wait a few seconds", mod.command("/spawn"));
    }

    @Test
    void askingForTheViewAgainAndAgainIsCutOff() {
        Visitor ann = game.guest("ann");
        ann.assertEqualToServer();

        for (int i = 0; i < 200; i++) {
            ann.session.receive(new ClientMessage.WantChunk(0, 0));
        }

        assertSays("Too many chunks", ann.lastWords());
    }

    @Test
    void oneAddressCannotDrownTheChat() {
        Visitor ann = newcomer("192.0.2.8", "ann");
        List<Visitor> choir =
                IntStream.range(0, 20).mapToObj(i -> newcomer(THERE, "v" + i)).toList();

        for (int i = 0; i < 8; i++) {
            choir.forEach(singer -> singer.say("la"));
        }
        ann.command("hello");

        List<String> heard = ann.all(ServerMessage.Chat.class).stream()
                .map(ServerMessage.Chat::text)
                .toList();
        assertEquals(40, Collections.frequency(heard, "la"));
        assertEquals("hello", heard.get(heard.size() - 1));
    }

    @Test
    void oneAddressCannotCrowdOutAModeratorNorBuryAPlayerInWhispers() {
        Visitor mod = game.withRole(Role.MODERATOR, "mod", 0, 0);
        List<Visitor> choir =
                IntStream.range(0, 20).mapToObj(i -> newcomer(THERE, "v" + i)).toList();

        for (int i = 0; i < 8; i++) {
            choir.forEach(singer -> singer.say("/msg mod la"));
        }

        assertSays("v0 is muted", mod.command("/mute v0"));
        assertEquals(40, mod.all(ServerMessage.Whisper.class).size());
    }

    @Test
    void loggingInAgainAndAgainIsNoWayToRun() {
        Visitor ann = game.guest("ann", 0, 0);
        long start = game.engine.status().tick();

        for (int i = 0; i < 30; i++) {
            ann = game.knock(THERE, ann.again());
            ann.move(Direction.EAST);
            ann.move(Direction.EAST, 1000);
            game.tick();
        }

        long walked = ann.welcome().x() - middleOf(0, 0).x();
        assertTrue(walked <= (game.engine.status().tick() - start) * Rules.PLAYER_SPEED, "walked " + walked);
    }
}
