package org.evertile.server.internal.simulation;

import it.unimi.dsi.fastutil.longs.LongList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.evertile.server.internal.mail.RegionPos;
import org.evertile.server.internal.mail.Seat;
import org.evertile.server.internal.mail.ToRegion;
import org.evertile.server.internal.rules.Rules;
import org.evertile.world.coordinates.Position;

/** Counts each entity's owners: the regions that have it, and the hand-overs that no region has yet had a turn to take. */
final class Ownership {
    private record HandOver(long entity, Seat seat, long hop) {
        static HandOver of(ToRegion.Arrive arrive) {
            return new HandOver(
                    arrive.traveller().identity().entity(),
                    arrive.traveller().identity().seat(),
                    arrive.traveller().hop());
        }
    }

    private final Fate fate;
    private final Set<HandOver> everSent = new HashSet<>();
    private final Set<HandOver> inFlight = new HashSet<>();
    private final List<HandOver> inInboxes = new ArrayList<>();
    private final LongSet owned = new LongOpenHashSet();

    Ownership(Fate fate) {
        this.fate = fate;
    }

    void sent(ToRegion message) {
        if (!(message instanceof ToRegion.Arrive arrive)) {
            return;
        }
        if (!everSent.add(HandOver.of(arrive))) {
            fate.count(Event.HAND_OVER_REPEATED);
            return;
        }
        inFlight.add(HandOver.of(arrive));
        if (arrive.from() != null) {
            countCrossing(arrive.traveller().position());
        }
    }

    void delivered(ToRegion message) {
        if (message instanceof ToRegion.Arrive arrive) {
            inInboxes.add(HandOver.of(arrive));
        }
    }

    /** The regions are about to step, and must then own whoever has been delivered to them. */
    void beforeTick() {
        inInboxes.forEach(inFlight::remove);
        inInboxes.clear();
    }

    void check(Map<RegionPos, LongList> owners, List<Connection> playing) {
        owned.clear();
        owners.values().forEach(entities -> entities.forEach((long entity) -> own(entity, owners)));
        inFlight.forEach(handOver -> own(handOver.entity(), owners));
        for (Connection player : playing) {
            Invariant.ONE_OWNER.require(
                    owned.contains(player.entity()), () -> "nobody owns " + player + ", entity " + player.entity());
        }
    }

    private void countCrossing(Position at) {
        int step = Rules.PLAYER_SPEED;
        RegionPos stepBack = RegionPos.of(new Position(at.x() - step, at.y() - step));
        if (!stepBack.equals(RegionPos.of(new Position(at.x() + step, at.y() + step)))) {
            fate.count(Event.HAND_OVER_ON_FOOT);
        } else if (at.equals(Position.middleOf(at.tile()))) {
            fate.count(Event.HAND_OVER_BY_JUMP);
        }
    }

    private void own(long entity, Map<RegionPos, LongList> owners) {
        if (!owned.add(entity)) {
            List<RegionPos> regions = owners.keySet().stream()
                    .filter(region -> owners.get(region).contains(entity))
                    .toList();
            Invariant.ONE_OWNER.require(
                    false,
                    () -> "entity %d is in %s, and these are in flight: %s".formatted(entity, regions, inFlight));
        }
    }
}
