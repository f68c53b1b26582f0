package org.evertile.server.internal.engine;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.evertile.server.internal.mail.GatewayId;
import org.evertile.server.internal.mail.Lost;
import org.evertile.server.internal.mail.Seat;
import org.evertile.server.internal.mail.ToGateway;

/** The mail of this tick for the node's gateways, and by it, a count of the players that they have. */
final class Mailboxes {
    private final List<GatewayId> gateways;
    private final List<List<ToGateway>> mail = new ArrayList<>();
    private final Set<Seat> admitted = new HashSet<>();
    private long lostEpoch = -1;

    Mailboxes(List<GatewayId> gateways) {
        this.gateways = gateways;
        gateways.forEach(gateway -> mail.add(new ArrayList<>()));
    }

    void add(GatewayId gateway, ToGateway message) {
        if (gateway.node() == GatewayId.EVERY.node()) {
            mail.forEach(box -> box.add(message));
            return;
        }
        mail.get(gateway.index()).add(message);
        if (message instanceof ToGateway.Admitted news && news.epoch() > lostEpoch) {
            admitted.add(new Seat(gateway, news.session()));
        } else if (message instanceof ToGateway.Released news) {
            admitted.remove(new Seat(gateway, news.session()));
        }
    }

    /** The next roster admits again whoever is still playing. The last words of the lost one may yet come. */
    void forgetPlayers(Lost roster) {
        lostEpoch = Math.max(lostEpoch, roster.epoch());
        admitted.clear();
    }

    int players() {
        return admitted.size();
    }

    void emptyInto(Engine.Outlets outlets, long tick) {
        for (GatewayId gateway : gateways) {
            outlets.deliver(gateway, tick, mail.set(gateway.index(), new ArrayList<>()));
        }
    }
}
