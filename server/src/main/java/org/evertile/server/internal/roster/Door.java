package org.evertile.server.internal.roster;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.evertile.protocol.message.GoodbyeReason;
import org.evertile.server.internal.mail.ToRoster;
import org.evertile.server.internal.rules.Allowance;
import org.evertile.server.internal.rules.Names;
import org.evertile.server.internal.rules.Plurals;
import org.evertile.server.internal.rules.Sanctions;
import org.evertile.server.internal.rules.Throttle;
import org.evertile.server.internal.rules.Tokens;
import org.evertile.server.internal.settings.Settings;
import org.evertile.world.internal.store.Account;
import org.evertile.world.internal.store.NewAccount;
import org.evertile.world.internal.store.Role;
import org.jspecify.annotations.Nullable;

/** The rules of who may come in, and stay. It counts an address's players from their login until they are let go. */
final class Door {
    /** Why somebody is turned away. */
    record Objection(GoodbyeReason reason, String text) {}

    private static final String NO_GUESTS = "This server has no guests. Log in with your password, or register.";
    private static final int LOGINS_PER_PLAYER_AT_ONCE = 4;

    private final Settings settings;
    private final Throttle logins;
    private final Map<String, Integer> playersByAddress = new HashMap<>();

    Door(Settings settings) {
        this.settings = settings;
        int players = settings.limits().playersPerAddress();
        this.logins = new Throttle(new Allowance.Rate(LOGINS_PER_PLAYER_AT_ONCE * players, players, 60));
    }

    /** Asked before the account is looked up. One who {@code replaces} their own session takes no more room. */
    @Nullable
    Objection knock(ToRoster.Login login, boolean replaces, long tick) {
        if (login.operator()) {
            return null;
        }
        int most = settings.limits().playersPerAddress();
        if (!replaces && playersByAddress.getOrDefault(login.address(), 0) >= most) {
            return new Objection(
                    GoodbyeReason.TOO_MANY_TRIES,
                    "This server takes at most " + Plurals.of(most, "player") + " from one address.");
        }
        if (!logins.take(login.address(), tick)) {
            return new Objection(GoodbyeReason.TOO_MANY_TRIES, "Too many logins from your address. Wait a moment.");
        }
        count(login);
        return null;
    }

    void count(ToRoster.Login login) {
        if (!login.operator()) {
            playersByAddress.merge(login.address(), 1, Integer::sum);
        }
    }

    /** Called once for each login that has been counted. */
    void letGo(ToRoster.Login login) {
        if (!login.operator()) {
            playersByAddress.computeIfPresent(login.address(), (address, count) -> count == 1 ? null : count - 1);
        }
    }

    /** The guest to make if the name is free. */
    @Nullable
    NewAccount guestFor(ToRoster.Login login, String nameKey, long nowMillis) {
        byte[] token = login.guestHash();
        if (token == null || !takesAsGuest(login)) {
            return null;
        }
        return new NewAccount(
                nameKey,
                login.name(),
                Role.GUEST,
                null,
                List.of(token),
                login.operator() ? null : login.address(),
                nowMillis);
    }

    /** The hash by which the login opens the account, if any does. */
    static byte[] keyTo(Account account, ToRoster.Login login) {
        byte[] guest = login.guestHash();
        return guest != null && Tokens.opens(guest, account) ? guest : login.offeredHash();
    }

    @Nullable
    Objection toEntering(ToRoster.Login login, Account account, long nowMillis) {
        if (!Tokens.opens(keyTo(account, login), account)) {
            return account.passwordHash() == null
                    ? new Objection(GoodbyeReason.NAME_TAKEN, Names.TAKEN)
                    : new Objection(
                            GoodbyeReason.PASSWORD_NEEDED, "That name is registered. Log in with its password.");
        }
        if (account.role() == Role.GUEST && !takesAsGuest(login)) {
            return new Objection(GoodbyeReason.PASSWORD_NEEDED, NO_GUESTS);
        }
        return banOn(account, nowMillis);
    }

    static @Nullable Objection toStaying(Presence player, Account before, long nowMillis) {
        if (Tokens.opens(player.tokenHash(), player.account)) {
            return banOn(player.account, nowMillis);
        }
        boolean samePassword = Objects.equals(before.passwordHash(), player.account.passwordHash());
        return new Objection(
                GoodbyeReason.LOGGED_OUT,
                samePassword
                        ? "You have been logged out."
                        : "Your password has been changed. Log in with the new one.");
    }

    static Objection explain(ToRoster.Missed.Cause cause) {
        return switch (cause) {
            case NO_ACCOUNT -> new Objection(GoodbyeReason.PASSWORD_NEEDED, NO_GUESTS);
            case ADDRESS_BANNED -> new Objection(GoodbyeReason.BANNED, Sanctions.ADDRESS_BANNED);
            case STORAGE_FAILED ->
                new Objection(GoodbyeReason.FAILED, "The server cannot save just now, so it takes no new players.");
        };
    }

    private boolean takesAsGuest(ToRoster.Login login) {
        return settings.accounts().guests() || login.operator();
    }

    private static @Nullable Objection banOn(Account account, long nowMillis) {
        String terms = Sanctions.terms(account.ban(), nowMillis);
        return terms == null ? null : new Objection(GoodbyeReason.BANNED, "You are banned " + terms);
    }
}
