package org.evertile.server.internal.story;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.List;
import java.util.stream.Stream;
import org.evertile.protocol.message.ClientMessage;
import org.evertile.protocol.message.Direction;
import org.evertile.protocol.message.GoodbyeReason;
import org.evertile.protocol.message.Operator;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.world.coordinates.Position;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JoiningTest extends Story {
    private static ClientMessage.Join guest(String name) {
        return new ClientMessage.Join(name, "", List.of(), null);
    }

    @Test
    void aNewGuestStartsAtTheSpawnWithAHotbarAndAStatus() {
        Visitor ann = game.join(guest("Ann"));

        assertEquals(Position.middleOf(game.world.generator().spawn()), ann.position());
        assertEquals(
                game.world.catalog().hotbar(),
                ann.last(ServerMessage.Hotbar.class).tiles());
        assertEquals("Evertile · 1 online", ann.last(ServerMessage.Status.class).text());
    }

    @Test
    void aGuestIsRecognisedAfterARestartAndStandsWhereTheyStood() {
        Visitor ann = game.join("Ann", -700, 20);
        ann.walk(Direction.WEST, 7);
        Position stood = ann.position();

        stopAndRestart();

        assertEquals(
                GoodbyeReason.STOPPING, ann.last(ServerMessage.Goodbye.class).reason());
        assertEquals(stood, game.rejoin(ann).position());
    }

    @Test
    void aCrashCostsAPlayerAtMostTenSecondsOfWalking() {
        Visitor ann = game.join("Ann", -700, 20);
        game.tick(210);

        crashAndRestart();

        assertEquals(middleOf(-700, 20), game.rejoin(ann).position());
    }

    @ParameterizedTest
    @ValueSource(strings = {"Zoë", "ZOË", "zoe\u0308", "Ｚoë"})
    void aNameIsTakenInEveryCaseAndNormalForm(String name) {
        game.join(guest("Zoë")).drop();

        assertEquals(GoodbyeReason.NAME_TAKEN, game.connect().ask(guest(name)).goodbye());
    }

    @Test
    void aSecondLoginTakesOverTheOneEntityAndOutlivesTheFirstConnection() {
        Visitor watcher = game.join("watcher", 5, 5);
        Visitor first = game.join("ann", 0, 0);
        first.walk(Direction.EAST, 5);

        Visitor second = game.rejoin(first);
        first.drop();
        game.settle();

        assertEquals(GoodbyeReason.LOGGED_IN_ELSEWHERE, first.goodbye());
        assertEquals(middleOf(1, 0), second.position());
        assertEquals(List.of("ann", "watcher"), watcher.seesPlayers());
        assertEquals(2, game.engine.status().players());
    }

    @Test
    void ofManyLoginsAtOnceTheLastStays() {
        Visitor first = game.join("ann", 0, 0);
        var join = new ClientMessage.Join("ann", first.welcome().token(), List.of(), null);

        List<Visitor> rivals =
                Stream.generate(() -> game.connect().ask(join)).limit(5).toList();
        game.tick(20);

        assertEquals(
                List.of(true, true, true, true, false),
                rivals.stream().map(rival -> rival.closed).toList());
        assertEquals(1, game.engine.status().players());
    }

    @Test
    void aGuestWhoBringsATokenKeepsTheirNameThoughWelcomeNeverCame() {
        var join = new ClientMessage.Join("ann", "a token that the client made up by itself", List.of(), null);
        game.connect().ask(join).drop();
        game.settle();

        assertEquals(join.token(), game.join(join).welcome().token());
    }

    @Test
    void aTokenThatCouldBeGuessedIsReplaced() {
        assertEquals(
                32,
                game.join(new ClientMessage.Join("ann", "1234", List.of(), null))
                        .welcome()
                        .token()
                        .length());
    }

    @Test
    void loginsToOneNameDoNotPileUpBehindAStalledDisk() {
        game.writer.paused = true;

        List<Visitor> tries = Stream.generate(() -> game.connect().ask(guest("ann")))
                .limit(20)
                .toList();
        game.settle();

        assertEquals(12, tries.stream().filter(visitor -> visitor.closed).count());
    }

    @Test
    void aFullServerSaysSoButLetsAPlayerTakeTheirOwnPlace() {
        stopAndRestart("server.max_players", "1");
        Visitor ann = game.join(guest("ann"));

        assertEquals(GoodbyeReason.FULL, game.connect().ask(guest("bob")).goodbye());
        assertFalse(game.rejoin(ann).closed);
    }

    @Test
    void eachBadHandshakeIsToldItsReason() {
        var wrongToken = new ClientMessage.Join("ann", "", List.of(), new Operator("a guess", true, null));
        assertEquals(
                GoodbyeReason.WRONG_ADMIN_TOKEN, game.connect().ask(wrongToken).goodbye());
        assertEquals(
                GoodbyeReason.BAD_NAME, game.connect().ask(guest("<script>")).goodbye());
        assertEquals(GoodbyeReason.TOO_SLOW, game.connect().goodbye());

        Visitor fromTheFuture = game.connect();
        fromTheFuture.session.receive(new ClientMessage.Hello(7, 9));
        assertEquals(GoodbyeReason.NO_COMMON_VERSION, fromTheFuture.goodbye());
    }

    @Test
    void aMessageOutOfOrderClosesThatConnectionAlone() {
        Visitor bystander = game.join("bystander", 0, 0);
        Visitor noHello = game.connect();
        noHello.session.receive(guest("a"));
        Visitor tooEager = game.connect().ask(guest("b"));
        tooEager.move(Direction.EAST);
        Visitor twoJoins = game.join(guest("c"));
        twoJoins.session.receive(guest("d"));
        Visitor skipping = game.join(guest("e"));
        skipping.session.receive(new ClientMessage.Move(2, Direction.EAST, 0));
        Visitor twoAudits = game.join(guest("f"));
        twoAudits.session.receive(new ClientMessage.Audit());
        twoAudits.session.receive(new ClientMessage.Audit());

        for (Visitor visitor : List.of(noHello, tooEager, twoJoins, skipping, twoAudits)) {
            assertEquals(GoodbyeReason.BAD_MESSAGE, visitor.goodbye());
        }
        game.settle();
        assertEquals(List.of("bystander"), bystander.seesPlayers());
    }

    @Test
    void aFloodOfInputsOrOfPingsIsCutOff() {
        Visitor mover = game.join(guest("mover"));
        Visitor pinger = game.join(guest("pinger"));

        for (int i = 0; i < 600; i++) {
            mover.move(Direction.EAST);
            pinger.session.receive(new ClientMessage.Ping(i));
        }

        assertEquals(GoodbyeReason.TOO_MANY_MESSAGES, mover.goodbye());
        assertEquals(GoodbyeReason.TOO_MANY_MESSAGES, pinger.goodbye());
    }

    @Test
    void theLongestChatLineReachesEveryoneAndALongerOneIsOnlyRefused() {
        Visitor ann = game.join("ann", 0, 0);
        Visitor far = game.join("far", 100_000, 0);
        String longest = "🦊".repeat(256);

        ann.say(longest);
        ann.say(longest + "!");
        ann.say("one\nline");
        ann.say("\u202Eesrever");
        game.settle();

        assertEquals(
                new ServerMessage.Chat(ann.welcome().entity(), "ann", longest), far.last(ServerMessage.Chat.class));
        assertEquals(
                3,
                ann.all(ServerMessage.Chat.class).stream()
                        .filter(chat -> chat.text().contains("not sent"))
                        .count());
        assertFalse(ann.closed);
    }

    @Test
    void aChatterboxIsSlowedDown() {
        Visitor ann = game.join("ann", 0, 0);

        for (int i = 0; i < 30; i++) {
            ann.say("again");
        }
        game.settle();

        assertEquals(
                8,
                ann.all(ServerMessage.Chat.class).stream()
                        .filter(chat -> chat.entity() != 0)
                        .count());
    }
}
