package org.evertile.server.internal.gateway;

import java.util.ArrayDeque;
import java.util.Queue;
import org.evertile.protocol.message.ClientMessage;
import org.evertile.server.internal.mail.Post;
import org.evertile.server.internal.mail.RegionPos;
import org.evertile.server.internal.mail.ToGateway;
import org.evertile.server.internal.mail.ToRegion;
import org.evertile.server.internal.mail.Traveller;
import org.evertile.server.internal.rules.Gait;
import org.evertile.world.coordinates.Position;

/**
 * Follows a player from region to region, and gets each of their inputs there exactly once and in order.
 *
 * <p>Regions forward nothing: they drop an input for a player who has gone. So inputs are kept here until they are
 * confirmed, and are sent again whenever the player has changed hands.
 */
final class Tether {
    private static final int MAX_UNCONFIRMED = 256;

    private final Traveller.Identity identity;
    private final Post post;
    private final Queue<ClientMessage.Input> unconfirmed = new ArrayDeque<>(4);
    private RegionPos region;
    private long hop;
    private int lastSeq;
    private boolean leaving;

    /** Puts the player into the world. */
    Tether(Traveller.Identity identity, long hop, Position position, Post post) {
        this.identity = identity;
        this.post = post;
        this.hop = hop;
        this.region = RegionPos.of(position);
        post.send(region, new ToRegion.Arrive(new Traveller(identity, hop, position, 0, Gait.State.STANDING), null));
    }

    int nextSeq() {
        return lastSeq + 1;
    }

    boolean isFull() {
        return unconfirmed.size() >= MAX_UNCONFIRMED;
    }

    void send(ClientMessage.Input input) {
        lastSeq = input.seq();
        unconfirmed.add(input);
        forward(input);
    }

    void leave() {
        leaving = true;
        post.send(region, new ToRegion.Leave(identity.entity(), identity.seat()));
    }

    /** Returns false for a report that a newer one has overtaken. */
    boolean follow(ToGateway.Progress progress) {
        if (progress.hop() < hop) {
            return false;
        }
        while (!unconfirmed.isEmpty() && unconfirmed.element().seq() <= progress.lastInput()) {
            unconfirmed.remove();
        }
        if (progress.hop() > hop) {
            hop = progress.hop();
            region = RegionPos.of(new Position(progress.x(), progress.y()));
            unconfirmed.forEach(this::forward);
            if (leaving) {
                leave();
            }
        }
        return true;
    }

    private void forward(ClientMessage.Input input) {
        post.send(region, new ToRegion.Act(identity.entity(), identity.seat(), input));
    }
}
