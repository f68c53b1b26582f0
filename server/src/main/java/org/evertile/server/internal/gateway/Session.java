package org.evertile.server.internal.gateway;

import org.evertile.protocol.message.ClientMessage;
import org.evertile.protocol.message.GoodbyeReason;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.server.internal.mail.Seat;
import org.evertile.server.internal.mail.ToGateway;
import org.evertile.server.internal.rules.Addresses;
import org.evertile.server.internal.rules.Allowance;
import org.evertile.server.internal.rules.Rules;

/** One client, from its connection until the world has let go of its player. Only its gateway's thread may call it. */
public final class Session {
    private static final int HEARTBEAT_TICKS = 3 * Rules.TICKS_PER_SECOND;
    private static final int MAX_STALLED_SECONDS = 30;
    private static final long MAX_UNSENT_BYTES = 1024 * 1024;

    /** Over twice what a player can put to use, and the burst is twice the inputs that may wait. Only a flood gets here. */
    private static final Allowance.Rate MESSAGES = new Allowance.Rate(512, 120, 1);

    final Seat seat;
    final Outgoing outgoing;

    private final Gateway gateway;
    private final Link link;
    private final Allowance messages = new Allowance(MESSAGES);
    private Phase phase;
    private boolean connected = true;
    private int stalledSeconds;

    Session(Seat seat, Link link, Gateway gateway) {
        this.seat = seat;
        this.link = link;
        this.gateway = gateway;
        this.outgoing = new Outgoing(link, gateway.dispatch);
        this.phase = new Joining(this, gateway);
    }

    public void receive(ClientMessage message) {
        if (!messages.take(gateway.tick())) {
            dismiss(GoodbyeReason.TOO_MANY_MESSAGES, "Too many messages at once.");
        } else if (connected) {
            phase.receive(message);
        }
    }

    public void count(int bytesReceived) {
        gateway.meters.received(bytesReceived);
    }

    /** Tells the client why, and closes its connection. */
    public void dismiss(GoodbyeReason reason, String text) {
        if (connected) {
            gateway.meters.dismissed(reason);
            outgoing.add(new ServerMessage.Goodbye(reason, text));
            outgoing.write();
            disconnected();
            link.close();
        }
    }

    /** The connection has ended, for whatever reason. */
    public void disconnected() {
        if (connected) {
            connected = false;
            phase.disconnected();
        }
    }

    void receive(ToGateway.ToSession message) {
        phase.receive(message);
    }

    Phase phase() {
        return phase;
    }

    void begin(Phase next) {
        phase = next;
        link.admitted();
    }

    void rejectOutOfOrder(ClientMessage message, String expected) {
        String name = message.getClass().getSimpleName();
        dismiss(GoodbyeReason.BAD_MESSAGE, name + " is out of order: expected " + expected + ".");
    }

    /** A chat line from the server. */
    void tell(String text) {
        outgoing.add(new ServerMessage.Chat(0, "", text));
    }

    String address() {
        return Addresses.key(link.address());
    }

    boolean isConnected() {
        return connected;
    }

    boolean isWritable() {
        return link.isWritable();
    }

    boolean isPlaying() {
        return connected && phase instanceof Playing;
    }

    /** Called once a second. */
    void keepTime() {
        phase.keepTime();
        if (!connected) {
            return;
        }
        stalledSeconds = link.isWritable() ? 0 : stalledSeconds + 1;
        long allowance = MAX_UNSENT_BYTES + gateway.definitions().length;
        if (stalledSeconds > MAX_STALLED_SECONDS || (stalledSeconds > 0 && link.unsentBytes() > allowance)) {
            dismiss(GoodbyeReason.TOO_SLOW, "Your connection could not keep up.");
            return;
        }
        if (isPlaying() && gateway.tick() - outgoing.lastWriteTick() >= HEARTBEAT_TICKS) {
            outgoing.addHeartbeat();
        }
    }
}
