package org.evertile.server.internal.story;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.time.Duration;
import java.util.List;
import org.evertile.protocol.message.ClientMessage;
import org.evertile.protocol.message.GoodbyeReason;
import org.evertile.protocol.message.Password;
import org.evertile.protocol.message.Refusal;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.world.internal.store.Role;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ModerationTest extends Story {
    private static final String THERE = "192.0.2.7";

    private Visitor mod;

    @BeforeEach
    void appoint() {
        mod = game.withRole(Role.MODERATOR, "mod", 0, 0);
    }

    private Visitor newcomer(String address, String name) {
        return game.knock(address, new ClientMessage.Join(name, "", List.of(), null));
    }

    @Test
    void aKickedPlayerIsToldWhyAndMayReturn() {
        Visitor ann = game.guest("ann");

        mod.command("/kick ann calm down");

        assertEquals(GoodbyeReason.KICKED, ann.goodbye());
        assertEquals("You were kicked: calm down", ann.lastWords());
        assertFalse(game.rejoin(ann).closed);
    }

    @Test
    void aBanOutlivesARestartAndThenExpires() {
        Visitor ann = game.guest("ann");

        assertSays("ann is banned for 2 hours: griefing", mod.command("/ban ann 2h griefing"));
        assertEquals(GoodbyeReason.BANNED, ann.goodbye());
        stopAndRestart();
        game.skip(Duration.ofMinutes(90));
        assertEquals(
                "You are banned for 30 minutes: griefing",
                game.knock(THERE, ann.again()).lastWords());

        game.skip(Duration.ofMinutes(31));
        assertFalse(game.rejoin(ann).closed);
    }

    @Test
    void aBanCatchesALoginThatWasWaitingForTheOldSessionToEnd() {
        Visitor first = game.guest("ann");
        Visitor second = game.connect().ask(first.again());
        game.until(() -> first.closed);

        game.console().ban("ann", null, "", null);

        assertEquals(GoodbyeReason.BANNED, second.goodbye());
    }

    @Test
    void anAddressBanStopsNewAccountsButNotTheNeighbours() {
        Visitor neighbour = newcomer(THERE, "neighbour");
        newcomer(THERE, "vandal");

        mod.command("/banaddress vandal 1h");
        mod.command("/ban vandal");
        game.skip(Duration.ofHours(2));

        assertEquals(GoodbyeReason.BANNED, newcomer(THERE, "vandal2").goodbye());
        assertEquals(
                GoodbyeReason.BANNED,
                game.knock(
                                THERE,
                                new ClientMessage.Join(
                                        "vandal3", "", List.of(), null, new Password("a password", true)))
                        .goodbye());
        assertFalse(game.knock(THERE, neighbour.again()).closed);
        mod.command("/unban vandal");
        assertFalse(newcomer(THERE, "vandal2").closed);
    }

    @Test
    void aMutedPlayerCannotSpeakWhisperOrShedTheAccountUntilItExpires() {
        Visitor ann = game.guest("ann");
        mod.command("/mute ann 10m spam");

        assertEquals("You are muted for 10 minutes: spam", ann.command("buy gold"));
        assertSays("muted", ann.command("/msg mod buy gold"));
        assertFalse(ann.manage(new ClientMessage.DeleteAccount("")).done());
        assertFalse(mod.received.toString().contains("gold"));

        game.skip(Duration.ofMinutes(10));
        ann.command("sorry");
        assertEquals("sorry", mod.last(ServerMessage.Chat.class).text());
    }

    @Test
    void nobodyActsOnTheirOwnRankOrAbove() {
        Visitor boss = game.withRole(Role.ADMIN, "boss", 0, 0);
        Visitor ann = game.guest("ann");

        assertSays("for moderators", ann.command("/kick mod"));
        assertSays("not below you", mod.command("/kick boss"));
        boss.command("/role ann moderator");
        assertSays("not below you", ann.command("/ban mod"));
        boss.command("/role mod player");

        assertSays("for moderators", mod.command("/ban ann"));
        assertEquals(Refusal.NOT_ALLOWED, mod.refusalOf(mod.teleport(100, 100)));
        assertEquals(3, game.engine.status().players());
    }
}
