package org.evertile.server.internal.engine;

import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.evertile.server.internal.catalog.Catalog;
import org.evertile.server.internal.mail.ForMods;
import org.evertile.server.internal.mail.Post;
import org.evertile.server.internal.mail.Postbag;
import org.evertile.server.internal.mail.Redefine;
import org.evertile.server.internal.mail.RegionPos;
import org.evertile.server.internal.mail.ToRegion;
import org.evertile.server.internal.metrics.Meters;
import org.evertile.server.internal.mod.Mods;
import org.evertile.server.internal.region.Census;
import org.evertile.server.internal.region.Region;
import org.evertile.server.internal.rules.Spawn;

/** The regions that are running. On a lone server, one starts with its first message and is dropped when it is idle. In a cluster, the relay opens and closes them. */
final class Regions {
    record Running(RegionPos pos, Region region, Postbag outbox) {}

    private final Spawn spawn;
    private final Long2ObjectMap<Running> byKey = new Long2ObjectOpenHashMap<>();
    private final List<Running> running = new ArrayList<>();
    private final Meters meters;
    private Redefine definitions;
    private boolean savingWorks = true;
    private long nextEpoch;

    Regions(Catalog catalog, Spawn spawn, long firstEpoch, Meters meters) {
        this.meters = meters;
        this.definitions = new Redefine(catalog, Mods.NONE);
        this.spawn = spawn;
        this.nextEpoch = firstEpoch;
    }

    void deliver(RegionPos pos, ToRegion message) {
        Running receiver = byKey.get(pos.key());
        (receiver == null ? open(pos, nextEpoch++) : receiver).region().deliver(message);
    }

    void deliverToAll(ToRegion message) {
        running.forEach(each -> each.region().deliver(message));
    }

    void tellWhetherSavingWorks(boolean works) {
        if (works != savingWorks) {
            savingWorks = works;
            deliverToAll(new ToRegion.Saving(works));
        }
    }

    void redefine(Redefine redefine) {
        definitions = redefine;
        deliverToAll(redefine);
    }

    /** Steps all regions side by side, and then carries their mail in a fixed order, so threads never show in a run. */
    void step(long tick, long timeMillis, Crew crew, Function<RegionPos, Post> wayFrom) {
        crew.forEach(running, each -> {
            for (ToRegion.Collected lost : each.region().askCollector()) {
                meters.collected();
                each.region().deliver(lost);
            }
            each.region().step(tick, timeMillis);
        });
        // Mail may start further regions. Those have nothing to send yet.
        for (int i = 0, stepped = running.size(); i < stepped; i++) {
            Running sender = running.get(i);
            sender.outbox().emptyInto(wayFrom.apply(sender.pos()));
        }
    }

    void closeIdle() {
        running.removeIf(each -> each.region().isIdle() && close(each));
    }

    void closeAll() {
        running.removeIf(this::close);
    }

    Redefine definitions() {
        return definitions;
    }

    boolean isIdle(RegionPos pos) {
        return byKey.get(pos.key()).region().isIdle();
    }

    boolean drain(RegionPos pos) {
        Region region = byKey.get(pos.key()).region();
        if (!region.isDrained()) {
            region.deliver(new ForMods.Drain());
        }
        return region.isDrained();
    }

    boolean closeIfWoundUp(RegionPos pos) {
        Running ending = byKey.get(pos.key());
        return ending.region().isWoundUp() && close(ending) && running.remove(ending);
    }

    Census census() {
        Census total = Census.NOTHING;
        for (Running each : running) {
            total = total.plus(each.region().census());
        }
        return total;
    }

    Map<RegionPos, LongList> owners() {
        return running.stream()
                .collect(Collectors.toMap(Running::pos, each -> each.region().entities()));
    }

    boolean areSaved() {
        return running.stream().allMatch(each -> each.region().isSaved());
    }

    Running open(RegionPos pos, long epoch) {
        var outbox = new Postbag(new ArrayDeque<>());
        var started = new Running(pos, new Region(pos, epoch, definitions.catalog(), spawn, outbox), outbox);
        byKey.put(pos.key(), started);
        running.add(started);
        started.region().deliver(definitions);
        if (!savingWorks) {
            started.region().deliver(new ToRegion.Saving(false));
        }
        return started;
    }

    private boolean close(Running ending) {
        ending.region().close();
        return byKey.remove(ending.pos().key()) != null;
    }
}
