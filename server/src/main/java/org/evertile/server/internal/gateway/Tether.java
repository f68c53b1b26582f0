package org.evertile.server.internal.gateway;

import java.util.ArrayDeque;
import java.util.Queue;
import org.evertile.protocol.message.ClientMessage;
import org.evertile.server.internal.mail.Post;
import org.evertile.server.internal.mail.RegionPos;
import org.evertile.server.internal.mail.ToGateway;
import org.evertile.server.internal.mail.ToRegion;
import org.evertile.server.internal.mail.Traveller;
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
    private final Queue<ToRegion.Act> unconfirmed = new ArrayDeque<>(4);
    private RegionPos region;
    private long hop;
    private int lastNumber;
    private boolean leaving;

    /** Puts the player into the world. */
    Tether(Traveller traveller, Post post) {
        this.identity = traveller.identity();
        this.post = post;
        this.hop = traveller.hop();
        this.region = RegionPos.of(traveller.position());
        post.send(region, new ToRegion.Arrive(traveller, null));
    }

    boolean isFull() {
        return unconfirmed.size() >= MAX_UNCONFIRMED;
    }

    void send(ClientMessage.Input input, boolean moderator) {
        var act = new ToRegion.Act(identity.entity(), identity.seat(), ++lastNumber, moderator, input);
        unconfirmed.add(act);
        post.send(region, act);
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
        while (!unconfirmed.isEmpty() && unconfirmed.element().number() <= progress.lastInput()) {
            unconfirmed.remove();
        }
        if (progress.hop() > hop) {
            hop = progress.hop();
            region = RegionPos.of(new Position(progress.x(), progress.y()));
            unconfirmed.forEach(act -> post.send(region, act));
            if (leaving) {
                leave();
            }
        }
        return true;
    }
}
