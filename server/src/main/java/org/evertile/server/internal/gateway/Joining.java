package org.evertile.server.internal.gateway;

import java.util.Objects;
import org.evertile.protocol.internal.wire.Wire;
import org.evertile.protocol.message.ClientMessage;
import org.evertile.protocol.message.GoodbyeReason;
import org.evertile.protocol.message.Operator;
import org.evertile.protocol.message.Password;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.server.internal.mail.Lost;
import org.evertile.server.internal.mail.RegionPos;
import org.evertile.server.internal.mail.ToGateway;
import org.evertile.server.internal.mail.ToOffice;
import org.evertile.server.internal.mail.ToRoster;
import org.evertile.server.internal.mail.Traveller;
import org.evertile.server.internal.rules.Names;
import org.evertile.server.internal.rules.Rules;
import org.evertile.server.internal.rules.Tokens;
import org.evertile.server.internal.settings.Settings;
import org.evertile.world.coordinates.Position;
import org.evertile.world.coordinates.TilePos;
import org.evertile.world.internal.store.Account;
import org.jspecify.annotations.Nullable;

/** From the first byte until the roster has let the player in or turned them away. */
final class Joining implements Phase {
    private static final int PATIENCE_SECONDS = 10;

    /** {@code newToken} is the player's from now on if the name is free, or the password is right. */
    private record Request(ClientMessage.Join join, String name, String newToken) {}

    private final Session session;
    private final Gateway gateway;
    private boolean greeted;
    private int secondsWaited;
    private boolean officeLost;
    private long lostEpoch = -1;
    private ToRoster.@Nullable Login asked;
    private @Nullable Request request;

    Joining(Session session, Gateway gateway) {
        this.session = session;
        this.gateway = gateway;
    }

    @Override
    public void receive(ClientMessage message) {
        if (!greeted && message instanceof ClientMessage.Hello hello) {
            greet(hello);
        } else if (greeted && request == null && message instanceof ClientMessage.Join join) {
            logIn(join);
        } else {
            session.rejectOutOfOrder(message, !greeted ? "Hello" : request == null ? "Join" : "nothing until Welcome");
        }
    }

    @Override
    public void receive(ToGateway.ToSession message) {
        if (message instanceof ToGateway.Admitted admitted) {
            // The next roster has been asked too, and might turn away one who was playing by then.
            if (admitted.epoch() > lostEpoch) {
                enter(admitted, Objects.requireNonNull(request));
            }
        } else if (message instanceof ToGateway.SignedIn) {
            Request signed = Objects.requireNonNull(request);
            askRoster(signed, Tokens.hash(signed.newToken()), null);
        } else if (message instanceof ToGateway.Dismiss dismiss) {
            session.dismiss(dismiss.reason(), dismiss.text());
            gateway.forget(session);
        }
    }

    @Override
    public void keepTime() {
        if (request == null && ++secondsWaited > PATIENCE_SECONDS) {
            session.dismiss(GoodbyeReason.TOO_SLOW, "Send Hello and Join within " + PATIENCE_SECONDS + " seconds.");
        } else if (officeLost && asked == null && ++secondsWaited > PATIENCE_SECONDS) {
            session.dismiss(GoodbyeReason.FAILED, "Your password could not be checked just now. Try again.");
        }
    }

    @Override
    public void mend(Lost lost) {
        if (!lost.region().equals(RegionPos.ROSTER) || request == null) {
            return;
        }
        if (asked != null) {
            lostEpoch = lost.epoch();
            gateway.post.send(asked);
        } else {
            officeLost = true;
            secondsWaited = 0;
        }
    }

    @Override
    public void disconnected() {
        // Once the roster has been asked, its answer must be awaited: it may count the player as online.
        if (asked == null) {
            gateway.forget(session);
        }
    }

    private void greet(ClientMessage.Hello hello) {
        if (hello.minVersion() > Wire.VERSION || hello.maxVersion() < Wire.VERSION) {
            session.dismiss(
                    GoodbyeReason.NO_COMMON_VERSION,
                    "This server speaks protocol version %d, and the client %d to %d. Update the older one."
                            .formatted(Wire.VERSION, hello.minVersion(), hello.maxVersion()));
            return;
        }
        greeted = true;
        Settings.Server server = gateway.settings.server();
        session.outgoing.add(new ServerMessage.Greeting(Wire.VERSION, server.name(), server.motd()));
    }

    private void logIn(ClientMessage.Join join) {
        String name = Names.tidy(join.name());
        Operator operator = join.operator();
        if (name == null) {
            session.dismiss(GoodbyeReason.BAD_NAME, Names.RULE);
        } else if (operator == null || vouchFor(operator)) {
            present(join, name);
        }
    }

    private boolean vouchFor(Operator operator) {
        if (!gateway.tokenGuesses.take(session.address(), gateway.tick())) {
            session.dismiss(GoodbyeReason.TOO_MANY_TRIES, "Too many wrong admin tokens. Wait a minute.");
        } else if (gateway.adminToken.matches(operator.adminToken())) {
            gateway.tokenGuesses.giveBack(session.address());
        } else {
            session.dismiss(GoodbyeReason.WRONG_ADMIN_TOKEN, "That is not this server's admin token.");
        }
        return session.isConnected();
    }

    private void present(ClientMessage.Join join, String name) {
        Password password = join.password();
        byte[] offered = Tokens.hash(join.token());
        // With a password the offered token is never adopted: it may be one that was stolen and revoked.
        request = new Request(
                join, name, password == null ? gateway.tokens.adoptOrMint(join.token()) : gateway.tokens.mint());
        byte[] fresh = Tokens.hash(request.newToken());
        if (password == null) {
            askRoster(request, offered, fresh);
        } else {
            gateway.post.send(new ToOffice.SignIn(session.seat, session.address(), name, password, offered, fresh));
        }
    }

    private void askRoster(Request request, byte[] offeredHash, byte @Nullable [] guestHash) {
        boolean operator = request.join().operator() != null;
        asked = new ToRoster.Login(session.seat, session.address(), operator, request.name(), offeredHash, guestHash);
        gateway.post.send(asked);
    }

    private void enter(ToGateway.Admitted admitted, Request request) {
        if (!session.isConnected()) {
            gateway.post.send(new ToRoster.Left(session.seat, admitted.account().id(), null));
            gateway.forget(session);
            return;
        }
        Account account = admitted.account();
        Operator operator = request.join().operator();
        TilePos placed = operator == null ? null : operator.at();
        Position position = placed == null ? admitted.position() : Position.middleOf(placed);
        boolean isNew = Tokens.opens(Tokens.hash(request.newToken()), account);
        var identity = new Traveller.Identity(
                account.id(), account.name(), session.seat, operator != null && operator.ghost());
        String token = isNew ? request.newToken() : request.join().token();
        welcome(identity, token, position);
        session.outgoing.add(new ServerMessage.Status(admitted.status()));
        var login = new ToRoster.Login(
                session.seat, session.address(), operator != null, account.name(), Tokens.hash(token), null);
        var tether =
                new Tether(Traveller.entering(identity, account.role(), position), admitted.timeMillis(), gateway.post);
        session.begin(new Playing(
                session, gateway, login, admitted, tether, request.join().cached()));
        session.receive(ToGateway.Standing.of(admitted.session(), account));
    }

    private void welcome(Traveller.Identity identity, String token, Position position) {
        Settings.View view = gateway.settings.view();
        session.outgoing.add(gateway.definitions());
        session.outgoing.add(new ServerMessage.Welcome(
                identity.entity(),
                identity.name(),
                token,
                position.x(),
                position.y(),
                Rules.PLAYER_SPEED,
                Rules.REACH,
                view.chunkRadius(),
                view.entityRadius()));
        session.outgoing.add(gateway.hotbar());
    }
}
