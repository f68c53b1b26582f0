package org.evertile.server.internal.mail;

import java.util.ArrayList;
import java.util.List;

/** Keeps all mail, and delivers none. */
public final class RecordingPost implements Post {
    private final List<Object> sent = new ArrayList<>();

    public <M> List<M> all(Class<M> type) {
        return sent.stream().filter(type::isInstance).map(type::cast).toList();
    }

    @Override
    public void send(RegionPos region, ToRegion message) {
        sent.add(message);
    }

    @Override
    public void send(GatewayId gateway, ToGateway message) {
        sent.add(message);
    }

    @Override
    public void send(ToRoster message) {
        sent.add(message);
    }

    @Override
    public void send(ToOffice message) {
        sent.add(message);
    }

    @Override
    public void send(ToStorage message) {
        sent.add(message);
    }

    @Override
    public void send(ToDesk message) {
        sent.add(message);
    }
}
