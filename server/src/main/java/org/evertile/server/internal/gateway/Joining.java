package org.evertile.server.internal.gateway;

import java.util.Arrays;
import java.util.Objects;
import org.evertile.protocol.internal.wire.Wire;
import org.evertile.protocol.message.ClientMessage;
import org.evertile.protocol.message.GoodbyeReason;
import org.evertile.protocol.message.Operator;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.server.internal.mail.ToGateway;
import org.evertile.server.internal.mail.ToRoster;
import org.evertile.server.internal.mail.Traveller;
import org.evertile.server.internal.rules.Names;
import org.evertile.server.internal.rules.Rules;
import org.evertile.server.internal.settings.Settings;
import org.evertile.world.coordinates.Position;
import org.evertile.world.coordinates.TilePos;
import org.evertile.world.internal.store.Account;
import org.evertile.world.internal.store.NewAccount;
import org.jspecify.annotations.Nullable;

/** From the first byte until the roster has let the player in or turned them away. */
final class Joining implements Phase {
    private static final int PATIENCE_SECONDS = 10;

    private record Request(ClientMessage.Join join, String tokenIfNew) {}

    private final Session session;
    private final Gateway gateway;
    private boolean greeted;
    private int secondsWaited;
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
            enter(admitted, Objects.requireNonNull(request));
        } else if (message instanceof ToGateway.Denied denied) {
            session.dismiss(denied.reason(), denied.text());
            gateway.forget(session);
        }
    }

    @Override
    public void keepTime() {
        if (request == null && ++secondsWaited > PATIENCE_SECONDS) {
            session.dismiss(GoodbyeReason.TOO_SLOW, "Send Hello and Join within " + PATIENCE_SECONDS + " seconds.");
        }
    }

    @Override
    public void disconnected() {
        // Once the roster has been asked, its answer must be awaited: it may count the player as online.
        if (request == null) {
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
        } else if (operator != null && !gateway.adminToken.matches(operator.adminToken())) {
            session.dismiss(GoodbyeReason.WRONG_ADMIN_TOKEN, "That is not this server's admin token.");
        } else {
            request = new Request(join, gateway.tokens.adoptOrMint(join.token()));
            var candidate = new NewAccount(Names.key(name), name, Tokens.hash(request.tokenIfNew()));
            gateway.post.send(new ToRoster.Login(session.seat, candidate, Tokens.hash(join.token())));
        }
    }

    private void enter(ToGateway.Admitted admitted, Request request) {
        if (!session.isConnected()) {
            gateway.post.send(new ToRoster.Left(session.seat, admitted.position()));
            gateway.forget(session);
            return;
        }
        Account account = admitted.account();
        Operator operator = request.join().operator();
        TilePos placed = operator == null ? null : operator.at();
        Position position = placed == null ? admitted.position() : Position.middleOf(placed);
        boolean isNew = Arrays.equals(account.tokenHash(), Tokens.hash(request.tokenIfNew()));
        var identity = new Traveller.Identity(
                account.id(), account.name(), session.seat, operator != null, operator != null && operator.ghost());

        welcome(identity, isNew ? request.tokenIfNew() : request.join().token(), position);
        session.outgoing.add(new ServerMessage.Status(admitted.status()));
        session.begin(new Playing(
                session,
                gateway,
                identity,
                admitted.hop(),
                position,
                request.join().cached()));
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
