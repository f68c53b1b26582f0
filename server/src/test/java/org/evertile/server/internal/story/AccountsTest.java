package org.evertile.server.internal.story;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.netty.util.NetUtil;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.evertile.protocol.message.ClientMessage;
import org.evertile.protocol.message.GoodbyeReason;
import org.evertile.protocol.message.Password;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.server.internal.rules.Rules;
import org.evertile.world.coordinates.Position;
import org.evertile.world.internal.store.Account;
import org.evertile.world.internal.store.Role;
import org.junit.jupiter.api.Test;

class AccountsTest extends Story {
    private static final String HOME = "192.0.2.1";
    private static final String PASSWORD = "correct horse";

    private Visitor logIn(String address, String name, String password) {
        return game.knock(address, new ClientMessage.Join(name, "", List.of(), null, new Password(password, false)));
    }

    private Visitor register(String name, String token) {
        return game.knock(HOME, new ClientMessage.Join(name, token, List.of(), null, new Password(PASSWORD, true)));
    }

    @Test
    void aGuestRegistersAndIsInTheSamePlaceWithTheSameLandOnAnotherDevice() {
        Visitor ann = game.guest("Ann", 700, -20);
        ann.command("/claim");
        assertEquals(new ServerMessage.Standing("guest", false), ann.standing());

        assertTrue(ann.manage(new ClientMessage.SetPassword("", PASSWORD)).done());
        assertEquals(new ServerMessage.Standing("player", true), ann.standing());
        stopAndRestart();
        Visitor elsewhere = logIn(HOME, "ANN", PASSWORD);
        game.settle();

        assertEquals(middleOf(700, -20), elsewhere.position());
        assertEquals("Ann", elsewhere.replica.claimAt(700, -20).orElseThrow().owner());
        assertFalse(game.rejoin(ann).closed, "the first device is still logged in");
        assertFalse(game.rejoin(elsewhere).closed, "and so is the second");
    }

    @Test
    void neitherAPasswordNorATokenIsStored() throws IOException {
        String token = register("ann", "").welcome().token();
        game.stop();

        String stored = Files.readString(folder.resolve("world/world.db"), StandardCharsets.ISO_8859_1);
        assertSays("$argon2id$v=19$m=19456,t=2,p=1$", stored);
        assertFalse(stored.contains(PASSWORD) || stored.contains(token));
    }

    @Test
    void nobodyGetsAnothersAccount() {
        register("ann", "");
        game.guest("guest");

        assertEquals(
                GoodbyeReason.PASSWORD_NEEDED,
                game.knock(HOME, new ClientMessage.Join("ann", "x".repeat(40), List.of(), null))
                        .goodbye());
        assertEquals(
                GoodbyeReason.WRONG_PASSWORD,
                logIn(HOME, "ann", "incorrect horse").goodbye());
        assertEquals(GoodbyeReason.WRONG_PASSWORD, logIn(HOME, "guest", "").goodbye());
        assertEquals(GoodbyeReason.NAME_TAKEN, register("ann", "").goodbye());
        assertEquals(GoodbyeReason.NAME_TAKEN, register("guest", "").goodbye());
        assertEquals(2, game.engine.status().players());
    }

    @Test
    void guessingIsSlowedWithoutLockingTheOwnerOut() {
        register("ann", "");
        for (int i = 0; i < 5; i++) {
            assertEquals(
                    GoodbyeReason.WRONG_PASSWORD,
                    logIn("2001:db8::" + i, "ann", "guess number " + i).goodbye());
        }

        assertEquals(
                GoodbyeReason.TOO_MANY_TRIES,
                logIn("2001:db8::99", "Ann", PASSWORD).goodbye());
        assertFalse(logIn(HOME, "ann", PASSWORD).closed);
        game.tick(60 * Rules.TICKS_PER_SECOND);
        assertFalse(logIn("2001:db8::99", "ann", PASSWORD).closed);
    }

    @Test
    void aPasswordThatIsTooShortIsNoGuess() {
        var hasty = new ClientMessage.Join("ann", "", List.of(), null, new Password("short", true));
        for (int i = 0; i < 6; i++) {
            assertSays("8 to 128", game.knock(HOME, hasty).lastWords());
        }

        assertFalse(register("ann", "").closed);
    }

    @Test
    void passwordsThatWaitForAHashAreBoundedAndHoldNobodyUp() {
        game.office.paused = true;
        var crowd = new ArrayList<Visitor>();
        for (int i = 0; i < 140; i++) {
            Visitor visitor = game.connect();
            visitor.address = NetUtil.createInetAddressFromIpAddressString("192.0.2." + i);
            crowd.add(visitor.ask(new ClientMessage.Join("v" + i, "", List.of(), null, new Password(PASSWORD, false))));
        }
        game.settle();

        assertEquals(140 - 128, crowd.stream().filter(visitor -> visitor.closed).count());
        assertSays("busy", crowd.get(139).lastWords());
        assertSays("1 online", game.guest("ann").command("/who"));
    }

    @Test
    void aNewPasswordNeedsTheOldOneAndLogsEveryDeviceOut() {
        Visitor phone = register("ann", "");
        Visitor desk = logIn(HOME, "ann", PASSWORD);

        assertFalse(desk.manage(new ClientMessage.SetPassword("a guess", "battery staple"))
                .done());
        assertSays(
                "8 to 128",
                desk.manage(new ClientMessage.SetPassword(PASSWORD, "short")).text());
        assertTrue(desk.manage(new ClientMessage.SetPassword(PASSWORD, "battery stapl\u00e9"))
                .done());

        assertEquals(
                GoodbyeReason.PASSWORD_NEEDED, game.knock(HOME, phone.again()).goodbye());
        assertEquals(GoodbyeReason.WRONG_PASSWORD, logIn(HOME, "ann", PASSWORD).goodbye());
        assertSays("Log in with the new one", desk.lastWords());
        assertEquals(
                GoodbyeReason.PASSWORD_NEEDED, game.knock(HOME, desk.again()).goodbye());
        assertFalse(logIn(HOME, "ann", "battery staple\u0301").closed);
    }

    @Test
    void loggingOutRevokesOneTokenOrAll() {
        Visitor phone = register("ann", "");
        Visitor laptop = logIn(HOME, "ann", PASSWORD);
        Visitor library = logIn(HOME, "ann", PASSWORD);

        library.session.receive(new ClientMessage.LogOut(false));
        assertEquals(GoodbyeReason.LOGGED_OUT, library.goodbye());
        assertEquals(
                GoodbyeReason.PASSWORD_NEEDED, game.knock(HOME, library.again()).goodbye());
        Visitor back = game.rejoin(phone);
        back.session.receive(new ClientMessage.LogOut(true));

        assertEquals(GoodbyeReason.LOGGED_OUT, back.goodbye());
        assertEquals(
                GoodbyeReason.PASSWORD_NEEDED, game.knock(HOME, laptop.again()).goodbye());
    }

    @Test
    void aRevokedTokenStaysRevokedThoughItsDeviceLogsInAgain() {
        Visitor ann = register("ann", "");
        game.console().revokeTokens("ann");
        assertEquals(GoodbyeReason.LOGGED_OUT, ann.goodbye());

        game.knock(
                HOME,
                new ClientMessage.Join("ann", ann.welcome().token(), List.of(), null, new Password(PASSWORD, false)));

        assertEquals(
                GoodbyeReason.PASSWORD_NEEDED, game.knock(HOME, ann.again()).goodbye());
    }

    @Test
    void aGuestCannotLoseTheirAccountByLoggingOut() {
        assertSays(
                "Register first",
                game.guest("ann").manage(new ClientMessage.LogOut(false)).text());
    }

    @Test
    void deletingAnAccountFreesItsNameAndLandAndKeepsItsBuildings() {
        Visitor ann = game.guest("ann", 100, 100);
        Visitor bob = game.guest("bob", 104, 100);
        ann.manage(new ClientMessage.SetPassword("", PASSWORD));
        ann.command("/claim");
        ann.build(102, 102, "wall");
        assertFalse(ann.manage(new ClientMessage.DeleteAccount("a guess")).done());

        ann.session.receive(new ClientMessage.DeleteAccount(PASSWORD));

        assertEquals(GoodbyeReason.LOGGED_OUT, ann.goodbye());
        bob.clear(102, 102);
        Visitor namesake = game.guest("ann");
        assertNotEquals(ann.welcome().entity(), namesake.welcome().entity());
        assertEquals(Position.middleOf(game.world.generator().spawn()), namesake.position());
    }

    @Test
    void withGuestsOffAnEarlierGuestCanStillRegisterAndBotsStillJoin() {
        Visitor ann = game.guest("ann", 50, 50);
        stopAndRestart("accounts.guests", "false");

        assertEquals(
                GoodbyeReason.PASSWORD_NEEDED, game.knock(HOME, ann.again()).goodbye());
        assertEquals(
                GoodbyeReason.PASSWORD_NEEDED,
                game.knock(HOME, new ClientMessage.Join("bob", "", List.of(), null))
                        .goodbye());
        assertNull(game.world.store().accounts().named("bob"));
        assertEquals(
                middleOf(50, 50).x(),
                register("ann", ann.welcome().token()).welcome().x());
        assertFalse(game.join("bot", 0, 0).closed);
    }

    @Test
    void withRegistrationOffOnlyTheOperatorMakesAccounts() {
        stopAndRestart("accounts.registration", "false");
        game.console().add("ann", Role.PLAYER, () -> PASSWORD);

        assertSays("no registrations", register("bob", "").lastWords());
        assertFalse(game.guest("cat")
                .manage(new ClientMessage.SetPassword("", PASSWORD))
                .done());
        assertFalse(logIn(HOME, "ann", PASSWORD).closed);
    }

    @Test
    void onlyAbandonedGuestsExpireAndTheirClaimsWithThem() {
        Visitor gone = game.guest("gone", 100, 100);
        gone.command("/claim");
        gone.drop();
        register("registered", "").drop();
        Visitor statue = game.guest("statue", 104, 100);
        for (int i = 0; i < 4; i++) {
            assertTrue(statue.replica.claimAt(100, 100).isPresent());
            game.skip(Duration.ofDays(8));
            game.tick(200);
        }

        assertEquals(
                List.of("registered", "statue"),
                game.world.store().accounts().list(0, 10).stream()
                        .map(Account::name)
                        .toList());
        assertEquals(Optional.empty(), statue.replica.claimAt(100, 100));
    }

    @Test
    void aPasswordTypedAsACommandReachesNobody() {
        Visitor bob = game.guest("bob");
        Visitor ann = game.guest("ann");

        assertSays("account form", ann.command("/register hunter22"));
        assertFalse(ann.command(" /regsiter hunter22").contains("hunter22"));

        assertFalse(bob.received.toString().contains("hunter22"));
    }

    @Test
    void namesThatDifferInCaseAreOneAccountInATurkishLocale() {
        Locale usual = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag("tr"));
        try {
            long entity = register("IRIS", "").welcome().entity();
            Visitor iris = logIn(HOME, "iris", PASSWORD);
            assertEquals(entity, iris.welcome().entity());
            assertSays("You have 0 of 16 claims", iris.command("/CLAIMS"));
        } finally {
            Locale.setDefault(usual);
        }
    }
}
