package org.evertile.server.internal.account;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.evertile.protocol.message.ClientMessage;
import org.evertile.protocol.message.GoodbyeReason;
import org.evertile.server.internal.mail.Post;
import org.evertile.server.internal.mail.ToGateway;
import org.evertile.server.internal.mail.ToOffice;
import org.evertile.server.internal.roster.Presence;
import org.evertile.server.internal.rules.Names;
import org.evertile.server.internal.rules.RefusedException;
import org.evertile.server.internal.rules.Sanctions;
import org.evertile.server.internal.rules.Tokens;
import org.evertile.server.internal.settings.Settings;
import org.evertile.world.internal.store.Account;
import org.evertile.world.internal.store.Accounts;
import org.evertile.world.internal.store.NewAccount;
import org.evertile.world.internal.store.Role;
import org.jspecify.annotations.Nullable;

/** What players do to their own accounts. Every method blocks on the store, and most on a hash. Thread-safe. */
public final class Registrar {
    /** The oldest device is logged out to make room for another. */
    private static final int MAX_TOKENS = 16;

    private static final String CLOSED = "This server takes no registrations. Ask its operator for an account.";
    private static final String WRONG_PASSWORD = "That password is wrong.";

    private final Accounts accounts;
    private final Settings.Accounts settings;
    private final Post post;
    private final PasswordTries tries;

    public Registrar(Accounts accounts, Settings.Accounts settings, PasswordTries tries, Post post) {
        this.accounts = accounts;
        this.settings = settings;
        this.tries = tries;
        this.post = post;
    }

    public void signIn(ToOffice.SignIn request, long nowMillis) {
        Account account = accounts.named(Names.key(request.name()));
        if (!request.password().isNew()) {
            logIn(request, account);
        } else if (!settings.registration()) {
            post.dismiss(request.seat(), GoodbyeReason.PASSWORD_NEEDED, CLOSED);
        } else {
            register(request, account, nowMillis);
        }
    }

    /** Returns what to tell the player. */
    public String setPassword(Presence player, ClientMessage.SetPassword request) {
        Account account = vouchedFor(player, request.current());
        boolean isNew = account.passwordHash() == null;
        if (isNew && !settings.registration()) {
            throw new RefusedException(CLOSED);
        }
        String hash = Passwords.hash(request.next());
        // A change revokes this device's token too, for that may be the very one that was stolen.
        List<byte[]> kept = isNew ? List.of(player.tokenHash()) : List.of();
        changeAsHolder(account, player.tokenHash(), latest -> withPassword(latest, hash, kept));
        return isNew
                ? "You are registered. Log in with your name and password from anywhere."
                : "Your password is changed. Log in with it again.";
    }

    /** The roster sends the player off when it hears that their token is gone. */
    public void logOut(Presence player, ClientMessage.LogOut request) {
        if (player.account().passwordHash() == null) {
            throw new RefusedException("Without a password you could never log in again. Register first.");
        }
        byte[] own = player.tokenHash();
        changeAsHolder(
                player.account(),
                own,
                latest -> latest.withTokenHashes(latest.tokenHashes().stream()
                        .filter(hash -> !request.everywhere() && !Arrays.equals(hash, own))
                        .toList()));
    }

    public void delete(Presence player, ClientMessage.DeleteAccount request, long nowMillis) {
        // Read again: a hash takes long enough for a ban to come meanwhile.
        Account account = changeAsHolder(vouchedFor(player, request.password()), player.tokenHash(), latest -> latest);
        if (Sanctions.muteOn(account, nowMillis) != null || Sanctions.terms(account.ban(), nowMillis) != null) {
            throw new RefusedException(
                    "An account cannot be deleted while it is muted or banned. Ask the server's operator.");
        }
        accounts.delete(account.id());
    }

    static Account withPassword(Account account, String hash, List<byte[]> tokenHashes) {
        return account.withPasswordHash(hash)
                .withTokenHashes(tokenHashes)
                .withRole(account.role() == Role.GUEST ? Role.PLAYER : account.role());
    }

    private void logIn(ToOffice.SignIn request, @Nullable Account account) {
        String stored = account == null ? null : account.passwordHash();
        if (account == null || stored == null) {
            throw new RefusedException("No registered player has that name.");
        }
        if (!Passwords.matches(request.password().text(), stored)) {
            throw new RefusedException(WRONG_PASSWORD);
        }
        tries.forgive(request.address(), request.name());
        accounts.update(account.id(), latest -> {
            if (!stored.equals(latest.passwordHash())) {
                throw new RefusedException(WRONG_PASSWORD);
            }
            int surplus = Math.max(0, latest.tokenHashes().size() + 1 - MAX_TOKENS);
            return latest.withTokenHashes(
                    Stream.concat(latest.tokenHashes().stream().skip(surplus), Stream.of(request.newHash()))
                            .toList());
        });
        letIn(request);
    }

    private void register(ToOffice.SignIn request, @Nullable Account holder, long nowMillis) {
        if (holder != null && (holder.passwordHash() != null || !Tokens.opens(request.offeredHash(), holder))) {
            refuseAsTaken(request);
            return;
        }
        tries.forgive(request.address(), request.name());
        String hash = Passwords.hash(request.password().text());
        List<byte[]> tokens = List.of(request.newHash());
        Account account = holder != null
                ? changeAsHolder(holder, request.offeredHash(), latest -> withPassword(latest, hash, tokens))
                : accounts.findOrCreate(List.of(new NewAccount(
                                Names.key(request.name()),
                                request.name(),
                                Role.PLAYER,
                                hash,
                                tokens,
                                request.address(),
                                nowMillis)))
                        .get(0);
        if (account == null) {
            post.dismiss(request.seat(), GoodbyeReason.BANNED, Sanctions.ADDRESS_BANNED);
        } else if (Tokens.opens(request.newHash(), account)) {
            letIn(request);
        } else {
            refuseAsTaken(request);
        }
    }

    /** The player's account as it is now, if they know its password or it has none. */
    private Account vouchedFor(Presence player, String password) {
        Account account = accounts.withId(player.account().id());
        if (account == null || !Tokens.opens(player.tokenHash(), account)) {
            throw loggedOut();
        }
        String stored = account.passwordHash();
        if (stored != null && !Passwords.matches(password, stored)) {
            throw new RefusedException(WRONG_PASSWORD);
        }
        tries.forgive(player.address(), player.name());
        return account;
    }

    /** A request may have waited behind the one that revoked its token. */
    private Account changeAsHolder(Account account, byte[] tokenHash, UnaryOperator<Account> change) {
        Account changed = accounts.update(account.id(), latest -> {
            if (!Tokens.opens(tokenHash, latest)) {
                throw loggedOut();
            }
            return change.apply(latest);
        });
        if (changed == null) {
            throw loggedOut();
        }
        return changed;
    }

    private void letIn(ToOffice.SignIn request) {
        post.send(
                request.seat().gateway(), new ToGateway.SignedIn(request.seat().session()));
    }

    private void refuseAsTaken(ToOffice.SignIn request) {
        post.dismiss(request.seat(), GoodbyeReason.NAME_TAKEN, Names.TAKEN);
    }

    private static RefusedException loggedOut() {
        return new RefusedException("You have been logged out.");
    }
}
