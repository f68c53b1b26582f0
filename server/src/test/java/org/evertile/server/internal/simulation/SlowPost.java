package org.evertile.server.internal.simulation;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.evertile.server.internal.mail.GatewayId;
import org.evertile.server.internal.mail.Post;
import org.evertile.server.internal.mail.RegionPos;
import org.evertile.server.internal.mail.ToDesk;
import org.evertile.server.internal.mail.ToGateway;
import org.evertile.server.internal.mail.ToOffice;
import org.evertile.server.internal.mail.ToRegion;
import org.evertile.server.internal.mail.ToRoster;
import org.evertile.server.internal.mail.ToStorage;

/** One sender's mail, with a lane for each receiver: as late and as shuffled as {@link Post} allows. */
final class SlowPost implements Post {
    private final Object sender;
    private final Post destination;
    private final Fate fate;
    private final Supplier<Executor> lanes;
    private final Ownership ownership;
    private final Map<Object, Executor> byReceiver = new HashMap<>();

    SlowPost(Object sender, Post destination, Fate fate, Supplier<Executor> lanes, Ownership ownership) {
        this.sender = sender;
        this.destination = destination;
        this.fate = fate;
        this.lanes = lanes;
        this.ownership = ownership;
    }

    @Override
    public void send(RegionPos region, ToRegion message) {
        ownership.sent(message);
        carry(region, message, () -> {
            ownership.delivered(message);
            destination.send(region, message);
        });
    }

    @Override
    public void send(GatewayId gateway, ToGateway message) {
        if (message instanceof ToGateway.Verdict verdict) {
            fate.count(verdict.made() ? Event.EDIT_FOUND_MADE : Event.EDIT_FOUND_LOST);
        } else if (message instanceof ToGateway.Returned) {
            fate.count(Event.PLAYER_RETURNED);
        }
        carry(gateway, message, () -> destination.send(gateway, message));
    }

    @Override
    public void send(ToRoster message) {
        carry("roster", message, () -> destination.send(message));
    }

    @Override
    public void send(ToOffice message) {
        carry("office", message, () -> destination.send(message));
    }

    @Override
    public void send(ToStorage message) {
        carry("storage", message, () -> destination.send(message));
    }

    @Override
    public void send(ToDesk message) {
        carry("desk", message, () -> destination.send(message));
    }

    /** Every letter passes here, exactly once. */
    private void carry(Object receiver, Object message, Runnable delivery) {
        byReceiver.computeIfAbsent(receiver, key -> lanes.get()).execute(() -> {
            fate.trace(sender, receiver, message);
            delivery.run();
        });
    }
}
