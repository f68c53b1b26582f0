package org.evertile.server.internal.mail;

import org.evertile.protocol.message.GoodbyeReason;
import org.evertile.protocol.message.ServerMessage;

/** Takes messages for delivery. Those from one sender to one receiver arrive in order; no other order is promised. */
public interface Post {
    void send(RegionPos region, ToRegion message);

    void send(GatewayId gateway, ToGateway message);

    void send(ToRoster message);

    void send(ToOffice message);

    void send(ToStorage message);

    void send(ToDesk message);

    default void answer(Seat seat, ServerMessage message) {
        send(seat.gateway(), new ToGateway.Answer(seat.session(), message));
    }

    /** A chat line from the server, for one player. */
    default void tell(Seat seat, String text) {
        answer(seat, new ServerMessage.Chat(0, "", text));
    }

    default void dismiss(Seat seat, GoodbyeReason reason, String text) {
        send(seat.gateway(), new ToGateway.Dismiss(seat.session(), reason, text));
    }

    default void publish(Watcher watcher, Frame frame) {
        if (watcher instanceof GatewayId gateway) {
            send(gateway, frame);
        } else {
            send((RegionPos) watcher, frame);
        }
    }
}
