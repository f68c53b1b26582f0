package org.evertile.server.internal.relay;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.ObjLongConsumer;
import org.evertile.server.internal.mail.RegionPos;
import org.evertile.server.internal.rules.Rules;

/** The regions that this node has been granted, from the grant until they are given back. */
final class Tenures {
    /** A grant costs a write to the database, so a region is kept for a moment in case it is wanted again. */
    private static final int IDLE_TICKS = 5 * Rules.TICKS_PER_SECOND;

    /** How long a recalled region may wait for answers. Those that it waits for may be moving too. */
    private static final int DRAIN_TICKS = 2 * Rules.TICKS_PER_SECOND;

    private static final class Tenure {
        final long epoch;
        boolean isEnding;
        int idleTicks;
        int drainingTicks;

        Tenure(long epoch) {
            this.epoch = epoch;
        }
    }

    private final Cluster cluster;
    private final Premises premises;
    private final ObjLongConsumer<RegionPos> onEnding;
    private final Map<RegionPos, Tenure> tenures = new LinkedHashMap<>();

    Tenures(Cluster cluster, Premises premises, ObjLongConsumer<RegionPos> onEnding) {
        this.cluster = cluster;
        this.premises = premises;
        this.onEnding = onEnding;
    }

    boolean takesMail(RegionPos region, long epoch) {
        Tenure tenure = tenures.get(region);
        return tenure != null && tenure.epoch == epoch && !tenure.isEnding;
    }

    boolean has(RegionPos region) {
        return tenures.containsKey(region);
    }

    void begin(RegionPos region, long epoch) {
        if (tenures.putIfAbsent(region, new Tenure(epoch)) != null) {
            // Its commits would be refused from now on, and what it has in memory may never have been stored.
            throw new IllegalStateException(region + " was granted again before it was released.");
        }
        premises.open(region, epoch);
    }

    void end(RegionPos region, long epoch) {
        if (!takesMail(region, epoch)) {
            return;
        }
        Tenure tenure = Objects.requireNonNull(tenures.get(region));
        if (premises.drain(region) || ++tenure.drainingTicks > DRAIN_TICKS) {
            tenure.isEnding = true;
            premises.windUp(region);
            onEnding.accept(region, epoch);
        }
    }

    /** Called after each step. */
    void review() {
        // All are asked before any is ended, for the news of that is mail to the rest.
        tenures.forEach((region, tenure) -> tenure.idleTicks = premises.isIdle(region) ? tenure.idleTicks + 1 : 0);
        for (Map.Entry<RegionPos, Tenure> each : new LinkedHashMap<>(tenures).entrySet()) {
            RegionPos region = each.getKey();
            Tenure tenure = each.getValue();
            if (!tenure.isEnding) {
                if (tenure.idleTicks > IDLE_TICKS || tenure.drainingTicks > 0) {
                    end(region, tenure.epoch);
                }
            } else if (premises.closeIfWoundUp(region)) {
                tenures.remove(region);
                cluster.release(region, tenure.epoch);
            }
        }
    }
}
