package org.evertile.server.internal.region;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.evertile.server.internal.mail.NodeGone;
import org.evertile.server.internal.mail.RegionPos;
import org.evertile.server.internal.mail.Seat;
import org.evertile.server.internal.mail.ToRegion;
import org.evertile.server.internal.mail.Traveller;
import org.evertile.server.internal.rules.Rules;
import org.evertile.server.internal.rules.Walk;

/**
 * Passes players between regions so that each has exactly one owner. The sender keeps a hand-over, and repeats it,
 * until it is acknowledged; the receiver remembers it, so that a repeat does nothing.
 */
final class HandOvers {
    private static final int REPEAT_TICKS = Rules.TICKS_PER_SECOND;

    /** Counted from the last repeat. A repeat that is held up for longer makes a double, which the gateway then evicts. */
    private static final int REMEMBER_TICKS = 30 * Rules.TICKS_PER_SECOND;

    private record Sent(Traveller traveller, long listedCell, long tick) {}

    private record Receipt(long hop, long tick) {}

    private final Tenure tenure;
    private final Scene scene;
    private final Map<Seat, Sent> unacknowledged = new LinkedHashMap<>();
    private final Map<Seat, Receipt> receipts = new HashMap<>();

    HandOvers(Tenure tenure, Scene scene) {
        this.tenure = tenure;
        this.scene = scene;
    }

    void send(Player player, Walk.Step step) {
        if (player.jumped) {
            scene.remove(player);
        } else {
            scene.removeLeavingAfterimage(player, step);
        }
        var sent = new Sent(player.depart(), player.listedCell, tenure.tick);
        unacknowledged.put(player.identity.seat(), sent);
        post(sent.traveller());
    }

    void received(ToRegion.Received received) {
        Sent sent = unacknowledged.get(received.seat());
        if (sent != null && sent.traveller().hop() <= received.hop()) {
            unacknowledged.remove(received.seat());
            scene.dropAfterimage(sent.traveller().identity().entity(), sent.listedCell());
        }
    }

    /** Gives up on those whose gateway is no more. */
    void forget(NodeGone gone) {
        List.copyOf(unacknowledged.keySet()).stream()
                .filter(gone::took)
                .forEach(seat -> received(new ToRegion.Received(seat, Long.MAX_VALUE)));
    }

    /** Acknowledges an arrival. Returns false if it is a repeat. */
    boolean accept(ToRegion.Arrive arrive) {
        Seat seat = arrive.traveller().identity().seat();
        long hop = arrive.traveller().hop();
        var received = new ToRegion.Received(seat, hop);
        if (arrive.from() != null) {
            tenure.post.send(arrive.from(), received);
        }
        Receipt earlier = receipts.get(seat);
        if (earlier != null && earlier.hop() >= hop) {
            // The sender has not heard yet, so more repeats may follow.
            receipts.put(seat, new Receipt(earlier.hop(), tenure.tick));
            return false;
        }
        receipts.put(seat, new Receipt(hop, tenure.tick));
        // A player who is back must have been received wherever this region last sent them.
        received(received);
        return true;
    }

    void tidy() {
        if (!tenure.isDue(REPEAT_TICKS, 0)) {
            return;
        }
        for (Sent sent : unacknowledged.values()) {
            if (tenure.tick - sent.tick() >= REPEAT_TICKS) {
                scene.dropAfterimage(sent.traveller().identity().entity(), sent.listedCell());
                post(sent.traveller());
            }
        }
        receipts.values().removeIf(receipt -> tenure.tick - receipt.tick() > REMEMBER_TICKS);
    }

    boolean isEmpty() {
        return unacknowledged.isEmpty() && receipts.isEmpty();
    }

    private void post(Traveller traveller) {
        tenure.post.send(RegionPos.of(traveller.position()), new ToRegion.Arrive(traveller, tenure.pos));
    }
}
