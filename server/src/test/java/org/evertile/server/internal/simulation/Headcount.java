package org.evertile.server.internal.simulation;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.evertile.server.internal.rules.Rules;

/**
 * Counts each player of a cluster, every tick. While mail is late or a node is silent, nobody can know where a player is.
 * So each kind of miscount is limited in how long it may last while all is prompt.
 */
final class Headcount {
    private enum Miscount {
        DOUBLED(Invariant.ONE_OWNER, Rules.TICKS_PER_SECOND),
        MISSING(Invariant.ONE_OWNER, 5 * Rules.TICKS_PER_SECOND),
        LOGGED_IN_TWICE(Invariant.ONE_LOGIN, Rules.TICKS_PER_SECOND);

        final Invariant invariant;
        final int mostTicks;

        Miscount(Invariant invariant, int mostTicks) {
            this.invariant = invariant;
            this.mostTicks = mostTicks;
        }
    }

    private record Case(Miscount kind, long entity) {}

    private Map<Case, Integer> ages = Map.of();

    void excuse() {
        ages = Map.of();
    }

    void check(List<Server> servers, List<Connection> playing) {
        var owners = new Long2IntOpenHashMap();
        servers.forEach(server ->
                server.engine.owners().values().forEach(owned -> owned.forEach((long id) -> owners.addTo(id, 1))));
        var found = new ArrayList<Case>();
        owners.forEach((entity, count) -> {
            if (count > 1) {
                found.add(new Case(Miscount.DOUBLED, entity));
            }
        });
        var loggedIn = new LongOpenHashSet();
        for (Connection player : playing) {
            if (!loggedIn.add(player.entity())) {
                found.add(new Case(Miscount.LOGGED_IN_TWICE, player.entity()));
            } else if (!owners.containsKey(player.entity())) {
                found.add(new Case(Miscount.MISSING, player.entity()));
            }
        }
        age(found);
    }

    private void age(List<Case> found) {
        var older = new HashMap<Case, Integer>();
        for (Case each : found) {
            int ticks = ages.getOrDefault(each, 0) + 1;
            each.kind()
                    .invariant
                    .require(ticks <= each.kind().mostTicks, () -> each + " has lasted " + ticks + " ticks");
            older.put(each, ticks);
        }
        ages = older;
    }
}
