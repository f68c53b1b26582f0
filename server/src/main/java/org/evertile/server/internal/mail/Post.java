package org.evertile.server.internal.mail;

/** Takes messages for delivery. Those from one sender to one receiver arrive in order; no other order is promised. */
public interface Post {
    void send(RegionPos region, ToRegion message);

    void send(GatewayId gateway, ToGateway message);

    void send(ToRoster message);

    void send(ToStorage message);

    void send(ToDesk message);

    default void publish(Watcher watcher, Frame frame) {
        if (watcher instanceof GatewayId gateway) {
            send(gateway, frame);
        } else {
            send((RegionPos) watcher, frame);
        }
    }
}
