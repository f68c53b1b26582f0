package org.evertile.server.internal.story;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.evertile.protocol.message.ClientMessage;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.world.coordinates.Position;
import org.evertile.world.internal.store.Role;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandsTest extends Story {
    @Test
    void helpListsWhatTheRoleMayUse() {
        Visitor ann = game.guest("ann");
        Visitor mod = game.withRole(Role.MODERATOR, "mod", 0, 0);

        assertSays("/msg NAME TEXT", ann.command("/help"));
        assertFalse(ann.command("/help").contains("/ban"));
        assertSays("/ban NAME [TIME] [REASON]", mod.command("/help"));
        assertEquals("/home – takes you home", ann.command("/help home"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        /hom                          | Did you mean "/home"?
        /                             | There is no such command.
        /msg                          | Use: /msg NAME TEXT
        /msg mod                      | Use: /msg NAME TEXT
        /msg "                        | Nobody called "" is online.
        /home sweet home              | Use: /home
        /tp 1 2 3                     | Use: /tp
        /tp 2147483648 0              | "2147483648" is not a whole number
        /ban nobody                   | Nobody is called "nobody".
        /ban x';DROP/**/TABLE/**/edit | Nobody is called
        /ban mod                      | mod is not below you in rank.
        /mute mod 2hours              | "2hours" is not a length of time
        /role mod admin               | /role is for admins.
        /rollback * 1h                | give a radius or an area
        /rollback mod 1h -1           | A radius is from 0 to 4096
        /rollback mod 1h 1,2,0,4      | is empty
        /undo 7                       | The history has no number 7.
        /confirm                      | There is nothing to confirm.
        """)
    void aMistakeGetsAClearAnswer(String line, String answer) {
        assertSays(answer, game.withRole(Role.MODERATOR, "mod", 0, 0).command(line));
    }

    @Test
    void noLineOfWordsBreaksACommand() {
        Visitor admin = game.withRole(Role.ADMIN, "boss", Integer.MAX_VALUE, Integer.MIN_VALUE);
        List<String> commands = admin.command("/help")
                .lines()
                .map(line -> line.substring(0, line.indexOf(' ')))
                .toList();
        String[] words = {
            "",
            "\"",
            "\"\"",
            "boss",
            "*",
            "#1",
            "#0",
            "0",
            "-1",
            "2147483647",
            "-2147483648",
            "999999w",
            "1h..",
            "..",
            "1h..2h",
            "0,0,1,1",
            ",",
            "🦊",
            "%s"
        };
        var random = new SplittableRandom(1);
        for (int i = 0; i < 600; i++) {
            String line = commands.get(random.nextInt(commands.size()))
                    + random.ints(random.nextInt(4), 0, words.length)
                            .mapToObj(word -> " " + words[word])
                            .collect(Collectors.joining());
            admin.session.receive(new ClientMessage.Complete(line));
            String answer = admin.command(line);
            assertFalse(answer.contains("failed to handle"), line);
        }
        assertFalse(admin.closed);
    }

    @Test
    void completionOffersCommandsNamesAndRoles() {
        Visitor ann = game.guest("Ann Lee");
        Visitor boss = game.withRole(Role.ADMIN, "boss", 0, 0);

        assertEquals(List.of("/help ", "/home "), complete(ann, "/h"));
        assertEquals(List.of("/help ", "/home ", "/history "), complete(boss, "/H"));
        assertEquals(List.of("/msg \"Ann Lee\" ", "/msg boss "), complete(ann, "/msg "));
        assertEquals(List.of("/msg \"Ann Lee\" "), complete(boss, "/msg \"ann l"));
        assertEquals(List.of("/role boss moderator "), complete(boss, "/role boss m"));
        assertEquals(List.of(), complete(ann, "/ban "));
        assertEquals(List.of(), complete(ann, "/msg boss he"));
    }

    @Test
    void aWhisperReachesOnlyItsTwoEnds() {
        Visitor ann = game.guest("Ann Lee");
        Visitor bob = game.guest("bob");
        Visitor eve = game.guest("eve");

        bob.command("/msg \"ann lee\" meet  me \"here\"");

        var whisper = new ServerMessage.Whisper("bob", "Ann Lee", "meet  me \"here\"");
        assertEquals(List.of(whisper), ann.all(ServerMessage.Whisper.class));
        assertEquals(List.of(whisper), bob.all(ServerMessage.Whisper.class));
        assertEquals(List.of(), eve.all(ServerMessage.Whisper.class));
        assertEquals("3 online: Ann Lee, bob, eve", eve.command("/who"));
    }

    @Test
    void homeIsKeptAcrossARestartAndInputsGoOnAfterTheJump() {
        Visitor ann = game.guest("ann", -3000, 40);
        ann.command("/sethome");
        ann.command("/spawn");
        assertEquals(Position.middleOf(game.world.generator().spawn()), ann.position());
        stopAndRestart();
        Visitor again = game.rejoin(ann);

        again.command("/home");
        again.build(-3002, 42, "wall");

        assertEquals(middleOf(-3000, 40), again.position());
        again.assertEqualToServer();
    }

    @Test
    void playersGoOnlyToThoseWhoTrustThemAndModeratorsAnywhere() {
        Visitor ann = game.guest("ann", 5000, 0);
        Visitor bob = game.guest("bob");
        Visitor mod = game.withRole(Role.MODERATOR, "mod", 0, 0);

        assertSays("ann must first say: /trust bob", bob.command("/tp ann"));
        assertSays("Only moderators", bob.command("/tp 5000 0"));
        ann.command("/trust bob");
        bob.command("/tp ann");
        mod.command("/tp -2000000000, 7");

        assertEquals(middleOf(5000, 0), bob.position());
        assertEquals(middleOf(-2_000_000_000, 7), mod.position());
    }

    private List<String> complete(Visitor visitor, String line) {
        visitor.session.receive(new ClientMessage.Complete(line));
        game.settle();
        return visitor.last(ServerMessage.Completions.class).lines();
    }
}
