package org.evertile.server.internal.relay;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.evertile.server.internal.mail.Lost;
import org.evertile.server.internal.mail.RegionPos;
import org.evertile.server.internal.mail.ToRegion;
import org.evertile.server.internal.rules.Rules;
import org.jspecify.annotations.Nullable;

/** Which tenure of each region this node is talking to, and the letters that wait for one to be found. */
final class Routes {
    private static final int ASK_TICKS = Rules.TICKS_PER_SECOND / 4;

    /** Long enough for the cluster to stop giving a tenure that has ended as its answer. */
    private static final int REMEMBER_TICKS = 10 * Rules.TICKS_PER_SECOND;

    /** Past this many, a region's letters are dropped, and their senders told that it was lost. */
    private static final int MAX_WAITING = 200_000;

    record Route(int node, long epoch) {}

    private record Ended(long epoch, long tick) {}

    private final Cluster cluster;
    private final Map<RegionPos, Route> routes = new LinkedHashMap<>();
    private final Map<RegionPos, List<Letter.Addressed>> waiting = new LinkedHashMap<>();
    private final Map<RegionPos, Ended> ended = new HashMap<>();
    private final Set<RegionPos> overflowed = new HashSet<>();
    private final Consumer<Lost> onLost;
    private long tick;

    Routes(Cluster cluster, Consumer<Lost> onLost) {
        this.cluster = cluster;
        this.onLost = onLost;
    }

    @Nullable
    Route to(RegionPos region) {
        return routes.get(region);
    }

    void keep(Letter.Addressed letter) {
        List<Letter.Addressed> queue = waiting.computeIfAbsent(letter.region(), absent -> {
            cluster.locate(absent);
            return new ArrayList<>();
        });
        // An edit that waited here could reach a later tenure than the one that has barred it. Its gateway will ask.
        if (letter instanceof Letter.ForRegion mail && mail.message() instanceof ToRegion.Change) {
            return;
        }
        if (queue.size() < MAX_WAITING) {
            queue.add(letter);
        } else {
            overflowed.add(letter.region());
        }
    }

    /** Returns the letters that can now go. News of an earlier tenure is ignored. */
    List<Letter.Addressed> learn(RegionPos region, Route route) {
        Route known = routes.get(region);
        Ended last = ended.get(region);
        if ((known != null && known.epoch() >= route.epoch()) || (last != null && last.epoch() >= route.epoch())) {
            return List.of();
        }
        routes.put(region, route);
        if (overflowed.remove(region) || known != null) {
            onLost.accept(new Lost(region, route.epoch() - 1));
        }
        return Objects.requireNonNullElse(waiting.remove(region), List.of());
    }

    void end(RegionPos region, long epoch) {
        ended.merge(region, new Ended(epoch, tick), (one, other) -> one.epoch() > other.epoch() ? one : other);
        Route known = routes.get(region);
        if (known != null && known.epoch() <= epoch) {
            routes.remove(region);
            onLost.accept(new Lost(region, epoch));
        }
    }

    void endAllAt(int node) {
        for (Map.Entry<RegionPos, Route> each : new LinkedHashMap<>(routes).entrySet()) {
            if (each.getValue().node() == node) {
                end(each.getKey(), each.getValue().epoch());
            }
        }
    }

    /** Called once a tick. */
    void keepTime() {
        if (++tick % ASK_TICKS == 0) {
            waiting.keySet().forEach(cluster::locate);
            ended.values().removeIf(each -> tick - each.tick() > REMEMBER_TICKS);
        }
    }
}
