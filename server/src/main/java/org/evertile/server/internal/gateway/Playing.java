package org.evertile.server.internal.gateway;

import it.unimi.dsi.fastutil.ints.IntArraySet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.List;
import java.util.Optional;
import org.evertile.protocol.message.ClientMessage;
import org.evertile.protocol.message.GoodbyeReason;
import org.evertile.protocol.message.Refusal;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.server.internal.mail.Intent;
import org.evertile.server.internal.mail.Lost;
import org.evertile.server.internal.mail.NodeGone;
import org.evertile.server.internal.mail.Order;
import org.evertile.server.internal.mail.RegionPos;
import org.evertile.server.internal.mail.ToGateway;
import org.evertile.server.internal.mail.ToRegion;
import org.evertile.server.internal.mail.ToRoster;
import org.evertile.server.internal.mail.ToStorage;
import org.evertile.server.internal.rules.Rules;
import org.evertile.world.coordinates.Position;
import org.evertile.world.coordinates.TilePos;
import org.evertile.world.internal.store.Whereabouts;

/** From {@code Welcome} until the player's region has let go of them. */
final class Playing implements Phase {
    private static final String TOO_MANY_JUMPS = "You have travelled a lot. Wait a few seconds.";
    private static final long MILLIS_PER_TICK = 1000 / Rules.TICKS_PER_SECOND;

    private final Session session;
    private final Gateway gateway;
    private final ToRoster.Login login;
    private final long admittedBy;

    /** By the clock of the roster, which dates whereabouts. */
    private final long tickZeroMillis;

    private final boolean isOperator;
    private final Rations rations;
    private final Tether tether;
    private final View view;
    private final Hotbar hotbar;
    private final Talk talk;

    /** The inputs that are owed an answer. Around a node's death a second one may come, which is not passed on. */
    private final IntSet unanswered = new IntArraySet(0);

    private int lastSeq;
    private TilePos tile;

    Playing(
            Session session,
            Gateway gateway,
            ToRoster.Login login,
            ToGateway.Admitted admitted,
            Tether tether,
            List<Long> cachedChunks) {
        this.session = session;
        this.gateway = gateway;
        this.login = login;
        this.admittedBy = admitted.epoch();
        this.tickZeroMillis = admitted.timeMillis() - gateway.tick() * MILLIS_PER_TICK;
        this.isOperator = login.operator();
        this.rations = new Rations(gateway.settings);
        this.talk = new Talk(session, gateway, rations);
        this.tether = tether;
        this.view = new View(gateway.settings.view(), gateway.feeds, session.outgoing, cachedChunks);
        this.hotbar = new Hotbar(gateway, session.outgoing);
        lookFrom(tether.position());
    }

    @Override
    public void receive(ClientMessage message) {
        if (message instanceof ClientMessage.Input input) {
            act(input);
        } else if (message instanceof ClientMessage.Say say) {
            talk.say(say.text(), tile);
        } else if (message instanceof ClientMessage.Complete complete) {
            talk.complete(complete.line());
        } else if (message instanceof ClientMessage.Ping ping) {
            session.outgoing.add(new ServerMessage.Pong(ping.nonce()));
        } else if (message instanceof ClientMessage.SetPassword
                || message instanceof ClientMessage.LogOut
                || message instanceof ClientMessage.DeleteAccount) {
            talk.manage(message);
        } else if (message instanceof ClientMessage.WantChunk want) {
            repeat(1, () -> view.repeatChunk(want.x(), want.y()));
        } else if (message instanceof ClientMessage.Audit && !view.isAuditing()) {
            repeat(rations.chunksInView, view::audit);
        } else {
            session.rejectOutOfOrder(message, view.isAuditing() ? "no Audit until Audited" : "no second handshake");
        }
    }

    @Override
    public void receive(ToGateway.ToSession message) {
        if (message instanceof ToGateway.Progress progress) {
            follow(progress);
        } else if (message instanceof ToGateway.Gone gone) {
            gateway.post.send(new ToRoster.Left(session.seat, tether.account(), gone.position()));
            gateway.forget(session);
        } else if (message instanceof ToGateway.Returned returned) {
            tether.take(returned);
        } else if (message instanceof ToGateway.Absent absent) {
            tether.take(absent);
        } else if (session.isConnected()) {
            passOn(message);
        }
    }

    @Override
    public void mend(Lost lost) {
        if (lost.region().equals(RegionPos.ROSTER)) {
            resume();
        } else {
            tether.mend(lost);
        }
    }

    @Override
    public void mend(NodeGone gone) {
        tether.mend();
    }

    @Override
    public void keepTime() {
        for (int seq : tether.keepTime()) {
            if (session.isConnected()) {
                settle(new ServerMessage.Done(seq));
            }
        }
    }

    @Override
    public void disconnected() {
        view.close();
        tether.leave();
        if (gateway.mayOutliveRoster()) {
            long millis = tickZeroMillis + gateway.tick() * MILLIS_PER_TICK;
            gateway.post.send(new ToStorage.Remember(new Whereabouts(tether.account(), tether.position(), millis)));
        }
    }

    /** Sends more of the view, if the client can take it. Returns true when there is no more to send. */
    boolean stream() {
        if (session.isConnected() && session.isWritable()) {
            view.stream();
        }
        return !session.isConnected() || view.isComplete();
    }

    void obey(Order order) {
        if (order instanceof Order.Show show) {
            answer(show.message());
        } else if (order instanceof Order.Equip equip) {
            hotbar.set(equip.tiles());
        } else if (order instanceof Order.Send send && !tether.isBackedUp()) {
            sendTo(send.to());
        }
    }

    void showHotbar() {
        hotbar.show();
    }

    private void passOn(ToGateway.ToSession message) {
        if (message instanceof ToGateway.Answer answer) {
            relay(answer.message());
        } else if (message instanceof ToGateway.Verdict verdict) {
            Optional.ofNullable(tether.take(verdict)).ifPresent(this::settle);
        } else if (message instanceof ToGateway.Admitted resumed) {
            passOn(ToGateway.Standing.of(resumed.session(), resumed.account()));
        } else if (message instanceof ToGateway.Standing standing) {
            tether.promote(standing.role());
            answer(new ServerMessage.Standing(standing.role().word(), standing.registered()));
        } else if (message instanceof ToGateway.Jump jump) {
            jump(jump);
        } else if (message instanceof ToGateway.Direct direct) {
            obey(direct.order());
        } else if (message instanceof ToGateway.Intend intend) {
            intend(intend.intent());
        } else if (message instanceof ToGateway.Dismiss dismiss) {
            leaveFor(dismiss);
        }
    }

    /** A login is repeated when the roster moves, and the repeat may be turned away after the first try has got in. */
    private void leaveFor(ToGateway.Dismiss dismiss) {
        switch (dismiss.reason()) {
            case FAILED, FULL, TOO_MANY_TRIES -> resume();
            default -> session.dismiss(dismiss.reason(), dismiss.text());
        }
    }

    private void resume() {
        gateway.post.send(new ToRoster.Resume(login, admittedBy, tether.position()));
    }

    private void act(ClientMessage.Input input) {
        if (input.seq() != ++lastSeq) {
            session.dismiss(
                    GoodbyeReason.BAD_MESSAGE,
                    "Input %d is out of order: the next is %d.".formatted(input.seq(), lastSeq));
        } else if (tether.isFull()) {
            session.dismiss(GoodbyeReason.TOO_MANY_MESSAGES, "Too many inputs are waiting to take effect.");
        } else if (input instanceof ClientMessage.Teleport && !isOperator && !tether.isModerator()) {
            answer(new ServerMessage.Refused(input.seq(), Refusal.NOT_ALLOWED, "Only moderators can teleport."));
        } else if (input instanceof ClientMessage.Teleport && !mayJump()) {
            answer(new ServerMessage.Refused(input.seq(), Refusal.TOO_FAST, TOO_MANY_JUMPS));
        } else if ((input instanceof ClientMessage.Dig
                        || input instanceof ClientMessage.Place
                        || input instanceof ClientMessage.Use)
                && (tether.isBackedUp() || !rations.edits.take(gateway.tick()))) {
            answer(new ServerMessage.Refused(input.seq(), Refusal.TOO_FAST, "You are building too fast."));
        } else {
            if (!(input instanceof ClientMessage.Move)) {
                unanswered.add(input.seq());
            }
            tether.send(hotbar.intentOf(input));
        }
    }

    private void relay(ServerMessage message) {
        if (message instanceof ServerMessage.Done) {
            settle(message);
        } else if (!(message instanceof ServerMessage.Refused refused)) {
            answer(message);
        } else if (tether.believes(refused)) {
            settle(message);
        }
    }

    private void settle(ServerMessage answer) {
        int seq = answer instanceof ServerMessage.Done done ? done.seq() : ((ServerMessage.Refused) answer).seq();
        if (unanswered.remove(seq)) {
            tether.answered(seq);
            answer(answer);
        }
    }

    private void jump(ToGateway.Jump jump) {
        if (tether.isFull() || !mayJump()) {
            session.tell(TOO_MANY_JUMPS);
            return;
        }
        sendTo(jump.to());
        session.tell(jump.text());
    }

    private void sendTo(TilePos to) {
        tether.send(new Intent.Input(new ClientMessage.Teleport(ToRegion.Act.UNASKED, to.x(), to.y())));
    }

    private void intend(Intent intent) {
        if (tether.isBackedUp()) {
            session.tell("That line was not sent: the server is busy.");
        } else {
            tether.send(intent);
        }
    }

    private boolean mayJump() {
        return isOperator || rations.jumps.take(gateway.tick());
    }

    private void repeat(int chunks, Runnable request) {
        if (isOperator || rations.repeats.take(gateway.tick(), chunks)) {
            request.run();
            gateway.keepStreaming(this);
        } else {
            session.dismiss(GoodbyeReason.TOO_MANY_MESSAGES, "Too many chunks were asked for again.");
        }
    }

    private void follow(ToGateway.Progress progress) {
        if (tether.follow(progress) && session.isConnected()) {
            byte[] moved = progress.moved();
            if (moved != null) {
                session.outgoing.add(moved);
            }
            lookFrom(tether.position());
        }
    }

    private void lookFrom(Position position) {
        tile = position.tile();
        view.centreOn(tile);
        if (!view.isComplete()) {
            gateway.keepStreaming(this);
        }
    }

    private void answer(ServerMessage message) {
        if (message instanceof ServerMessage.Refused refused) {
            gateway.meters.refused(refused.reason());
        }
        session.outgoing.add(message);
    }
}
