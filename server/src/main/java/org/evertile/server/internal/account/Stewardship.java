package org.evertile.server.internal.account;

import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.evertile.server.internal.mail.Post;
import org.evertile.server.internal.mail.ToRoster;
import org.evertile.server.internal.rules.ChatLines;
import org.evertile.server.internal.rules.Names;
import org.evertile.server.internal.rules.RefusedException;
import org.evertile.server.internal.rules.Sanctions;
import org.evertile.server.internal.settings.Spelling;
import org.evertile.world.internal.store.Account;
import org.evertile.world.internal.store.Accounts;
import org.evertile.world.internal.store.NewAccount;
import org.evertile.world.internal.store.Role;
import org.evertile.world.internal.store.Sanction;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What moderators and operators do to other people's accounts: by chat, by the admin API or by {@code account}. It only
 * writes to the store, where a running server finds it. Every method blocks, and may throw {@link RefusedException}.
 */
public final class Stewardship {
    /** Who acts. An operator has no role, and outranks all. */
    public record Steward(String name, @Nullable Role role) {
        public static final Steward OPERATOR = new Steward("(admin)", null);
        /** Sees each outcome on the terminal, and needs no log of it. */
        public static final Steward CONSOLE = new Steward("(console)", null);

        public void requireAbove(Account target) {
            if (role != null && target.role().atLeast(role)) {
                throw new RefusedException(target.name() + " is not below you in rank.");
            }
        }
    }

    private static final Logger LOG = LoggerFactory.getLogger(Stewardship.class);

    private final Accounts accounts;
    private final Steward steward;
    private final long nowMillis;

    public Stewardship(Accounts accounts, Steward steward, long nowMillis) {
        this.accounts = accounts;
        this.steward = steward;
        this.nowMillis = nowMillis;
    }

    public static Account find(Accounts accounts, String name) {
        Account account = accounts.named(Names.key(name));
        if (account == null) {
            throw new RefusedException("Nobody is called \"" + name + "\".");
        }
        return account;
    }

    public static Role role(String word) {
        List<String> words = Stream.of(Role.values()).map(Role::word).toList();
        return Stream.of(Role.values())
                .filter(role -> role.word().equalsIgnoreCase(word))
                .findFirst()
                .orElseThrow(
                        () -> new RefusedException("\"" + word + "\" is not a role. " + Spelling.advice(word, words)));
    }

    /** Checks a reason, which will be shown to a player and written to the log. */
    public static String reason(String text) {
        if (!text.isEmpty() && ChatLines.objection(text) != null) {
            throw new RefusedException("A reason is one line of plain text, of up to 256 characters.");
        }
        return text;
    }

    /** The one thing here that leaves the store alone, and never blocks. */
    public String kick(Account player, String reason, Post post) {
        steward.requireAbove(player);
        post.send(new ToRoster.Kick(player.id(), reason(reason)));
        return report(player.name() + " is kicked" + Sanctions.because(reason));
    }

    /** A null length is for good. While the ban holds, no new account can be made from {@code address}. */
    public String ban(String name, @Nullable Duration length, String reason, @Nullable String address) {
        Sanction ban = Sanctions.of(nowMillis, length, reason(reason), steward.name(), address);
        return change(
                name,
                account -> account.withBan(keepingAddress(ban, account.ban())),
                "is banned " + Sanctions.terms(ban, nowMillis));
    }

    public String unban(String name) {
        return change(name, account -> account.withBan(null), "is not banned now.");
    }

    public String mute(String name, @Nullable Duration length, String reason) {
        Sanction mute = Sanctions.of(nowMillis, length, reason(reason), steward.name(), null);
        return change(name, account -> account.withMute(mute), "is muted " + Sanctions.terms(mute, nowMillis));
    }

    public String unmute(String name) {
        return change(name, account -> account.withMute(null), "is not muted now.");
    }

    public String setRole(String name, Role role) {
        return change(
                name,
                account -> {
                    if (role == Role.GUEST && account.passwordHash() != null) {
                        throw new RefusedException(account.name()
                                + " has registered, and cannot be a guest again. The lowest role for them is player.");
                    }
                    return account.withRole(role);
                },
                "now has the role " + role.word() + ".");
    }

    /** Also logs the account out everywhere. */
    public String setPassword(String name, Supplier<String> password) {
        find(accounts, name); // Nobody should type a password only to hear that the name is wrong.
        String hash = Passwords.hash(password.get());
        return change(name, account -> Registrar.withPassword(account, hash, List.of()), "has a new password.");
    }

    public String revokeTokens(String name) {
        return change(
                name,
                account -> {
                    if (account.passwordHash() == null) {
                        throw new RefusedException(account.name()
                                + " has no password, and could never log in again. Set one, or delete the account.");
                    }
                    return account.withTokenHashes(List.of());
                },
                "is logged out everywhere.");
    }

    public String add(String typedName, Role role, Supplier<String> password) {
        String name = Names.tidy(typedName);
        if (name == null || role == Role.GUEST) {
            throw new RefusedException(name == null ? Names.RULE : "An account with a password is at least a player.");
        }
        if (accounts.named(Names.key(name)) == null) {
            String hash = Passwords.hash(password.get());
            Account made = accounts.findOrCreate(
                            List.of(new NewAccount(Names.key(name), name, role, hash, List.of(), null, nowMillis)))
                    .get(0);
            if (made != null && hash.equals(made.passwordHash())) {
                return report(name + " is registered, with the role " + role.word() + ".");
            }
        }
        throw new RefusedException(Names.TAKEN);
    }

    public String delete(String name) {
        Account target = find(accounts, name);
        steward.requireAbove(target);
        accounts.delete(target.id());
        return report(target.name() + " is deleted. The history knows their edits as #" + target.id() + "'s.");
    }

    /** A banned player is offline, so their address could not be banned anew. */
    private Sanction keepingAddress(Sanction ban, @Nullable Sanction earlier) {
        return ban.address() == null && earlier != null && earlier.holdsAt(nowMillis)
                ? new Sanction(ban.untilMillis(), ban.reason(), ban.by(), earlier.address())
                : ban;
    }

    /** Returns what has happened, in a sentence. */
    private String change(String name, UnaryOperator<Account> change, String outcome) {
        Account target = find(accounts, name);
        accounts.update(target.id(), account -> {
            steward.requireAbove(account);
            return change.apply(account);
        });
        return report(target.name() + " " + outcome);
    }

    private String report(String news) {
        if (!steward.equals(Steward.CONSOLE)) {
            LOG.info("By {}: {}", steward.name(), news);
        }
        return news;
    }
}
