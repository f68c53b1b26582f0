package org.evertile.server.internal.gateway;

import java.util.List;
import org.evertile.protocol.message.ClientMessage;
import org.evertile.protocol.message.GoodbyeReason;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.server.internal.mail.ToGateway;
import org.evertile.server.internal.mail.ToRoster;
import org.evertile.server.internal.mail.Traveller;
import org.evertile.server.internal.rules.ChatLines;
import org.evertile.world.coordinates.Position;

/** From {@code Welcome} until the player's region has let go of them. */
final class Playing implements Phase {
    /** Every line goes to everyone, so a player has a few in hand and earns one back each second. */
    private static final int MAX_ALLOWANCE = 8;

    private final Session session;
    private final Gateway gateway;
    private final Traveller.Identity identity;
    private final Tether tether;
    private final View view;
    private int chatAllowance = MAX_ALLOWANCE;

    Playing(
            Session session,
            Gateway gateway,
            Traveller.Identity identity,
            long hop,
            Position position,
            List<Long> cachedChunks) {
        this.session = session;
        this.gateway = gateway;
        this.identity = identity;
        this.tether = new Tether(identity, hop, position, gateway.post);
        this.view = new View(gateway.settings.view(), gateway.feeds, session.outgoing, cachedChunks);
        lookFrom(position);
    }

    @Override
    public void receive(ClientMessage message) {
        if (message instanceof ClientMessage.Input input) {
            act(input);
        } else if (message instanceof ClientMessage.Say say) {
            say(say.text());
        } else if (message instanceof ClientMessage.Ping ping) {
            session.outgoing.add(new ServerMessage.Pong(ping.nonce()));
        } else if (message instanceof ClientMessage.WantChunk want) {
            view.repeatChunk(want.x(), want.y());
            gateway.keepStreaming(this);
        } else if (message instanceof ClientMessage.Audit && !view.isAuditing()) {
            view.audit();
            gateway.keepStreaming(this);
        } else {
            session.rejectOutOfOrder(message, view.isAuditing() ? "no Audit until Audited" : "no second handshake");
        }
    }

    @Override
    public void receive(ToGateway.ToSession message) {
        if (message instanceof ToGateway.Progress progress) {
            follow(progress);
        } else if (message instanceof ToGateway.Answer answer && session.isConnected()) {
            session.outgoing.add(answer.message());
        } else if (message instanceof ToGateway.Evicted) {
            session.dismiss(GoodbyeReason.LOGGED_IN_ELSEWHERE, "You have logged in somewhere else.");
        } else if (message instanceof ToGateway.Gone) {
            gateway.forget(session);
        }
    }

    @Override
    public void keepTime() {
        chatAllowance = Math.min(chatAllowance + 1, MAX_ALLOWANCE);
    }

    @Override
    public void disconnected() {
        view.close();
        tether.leave();
    }

    /** Sends more of the view, if the client can take it. Returns true when there is no more to send. */
    boolean stream() {
        if (session.isConnected() && session.isWritable()) {
            view.stream();
        }
        return !session.isConnected() || view.isComplete();
    }

    private void act(ClientMessage.Input input) {
        if (input.seq() != tether.nextSeq()) {
            session.dismiss(
                    GoodbyeReason.BAD_MESSAGE,
                    "Input %d is out of order: the next is %d.".formatted(input.seq(), tether.nextSeq()));
        } else if (tether.isFull()) {
            session.dismiss(GoodbyeReason.TOO_MANY_MESSAGES, "Too many inputs are waiting to take effect.");
        } else {
            tether.send(input);
        }
    }

    private void say(String line) {
        String objection =
                chatAllowance == 0 ? "That line was not sent: slow down a little." : ChatLines.objection(line);
        if (objection != null) {
            session.outgoing.add(new ServerMessage.Chat(0, "", objection));
            return;
        }
        chatAllowance--;
        gateway.post.send(new ToRoster.Said(new ServerMessage.Chat(identity.entity(), identity.name(), line)));
    }

    private void follow(ToGateway.Progress progress) {
        if (tether.follow(progress) && session.isConnected()) {
            byte[] moved = progress.moved();
            if (moved != null) {
                session.outgoing.add(moved);
            }
            lookFrom(new Position(progress.x(), progress.y()));
        }
    }

    private void lookFrom(Position position) {
        view.centreOn(position.tile());
        if (!view.isComplete()) {
            gateway.keepStreaming(this);
        }
    }
}
