package org.evertile.server.internal.engine;

import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.evertile.server.internal.catalog.Catalog;
import org.evertile.server.internal.desk.Desk;
import org.evertile.server.internal.mail.GatewayId;
import org.evertile.server.internal.mail.Post;
import org.evertile.server.internal.mail.Postbag;
import org.evertile.server.internal.mail.Redefine;
import org.evertile.server.internal.mail.RegionPos;
import org.evertile.server.internal.mail.ToDesk;
import org.evertile.server.internal.mail.ToGateway;
import org.evertile.server.internal.mail.ToOffice;
import org.evertile.server.internal.mail.ToRegion;
import org.evertile.server.internal.mail.ToRoster;
import org.evertile.server.internal.mail.ToStorage;
import org.evertile.server.internal.metrics.Meters;
import org.evertile.server.internal.office.Office;
import org.evertile.server.internal.region.Census;
import org.evertile.server.internal.roster.Online;
import org.evertile.server.internal.roster.Roster;
import org.evertile.server.internal.rules.Rules;
import org.evertile.server.internal.rules.Spawn;
import org.evertile.server.internal.settings.Settings;
import org.evertile.server.internal.storage.OpenWorld;
import org.evertile.server.internal.storage.Storage;
import org.jctools.queues.atomic.MpscUnboundedAtomicArrayQueue;
import org.jspecify.annotations.Nullable;

/**
 * One process's share of the game, a tick at a time. It has no thread or clock of its own, so a test can step it.
 *
 * <p>One thread calls {@link #tick}. Any thread may call the rest, unless it says otherwise.
 */
public final class Engine {
    /** Where mail goes that leaves the engine. Called on the tick's thread, so it must not block. */
    public interface Outlets {
        /** Called for every gateway at the end of every tick. The list is the gateway's to keep. */
        void deliver(GatewayId gateway, long tick, List<ToGateway> mail);

        /** The way from a region, or from the roster, to the rest of the engine. A simulation holds mail up here. */
        default Post wayFrom(Object sender, Post destination) {
            return destination;
        }
    }

    /** The threads that an engine is lent. */
    public record Workers(Crew crew, Executor loaders, Executor writer, Executor office) {}

    private final Queue<Consumer<Post>> arriving = new MpscUnboundedAtomicArrayQueue<>(4096);
    private final Postbag inbound = new Postbag(arriving);
    private final Sorter sorter = new Sorter();
    private final List<GatewayId> gateways;
    private final List<List<ToGateway>> gatewayMail = new ArrayList<>();
    private final Regions regions;
    private final Roster roster;
    private final Storage storage;
    private final Desk desk;
    private final Office office;
    private final Meters meters;
    private final Crew crew;
    private final Outlets outlets;
    private final long memoryBudgetBytes;
    private volatile Status status = new Status(0, 0, Census.NOTHING, true);

    public Engine(
            Settings settings,
            OpenWorld world,
            List<GatewayId> gateways,
            Workers workers,
            Outlets outlets,
            Meters meters) {
        Spawn spawn = world.spawn(settings.claims());
        this.gateways = gateways;
        this.regions = new Regions(world.catalog(), spawn, world.firstEpoch(), meters);
        this.roster = new Roster(settings, spawn.tile(), gateways, outlets.wayFrom(Roster.class, sorter));
        this.storage = new Storage(world, workers.loaders(), workers.writer(), inbound, meters);
        this.desk = new Desk(world, inbound, this::redefine);
        this.office = new Office(settings, world, roster.online(), desk, workers.office(), inbound);
        this.meters = meters;
        this.crew = workers.crew();
        this.outlets = outlets;
        this.memoryBudgetBytes = Math.min(
                settings.world().memoryMb() * 1024L * 1024, Runtime.getRuntime().maxMemory() / 3);
        gateways.forEach(gateway -> gatewayMail.add(new ArrayList<>()));
    }

    /** Takes mail from any thread, for the next tick. */
    public Post post() {
        return inbound;
    }

    public Desk desk() {
        return desk;
    }

    public Online online() {
        return roster.online();
    }

    /** Takes effect before anything that is posted afterwards. */
    private void redefine(Catalog catalog) {
        var redefine = new Redefine(catalog);
        arriving.add(post -> {
            regions.redefine(redefine);
            gateways.forEach(gateway -> post.send(gateway, redefine));
        });
    }

    public void tick(long timeMillis) {
        long tick = status.tick() + 1;
        timed(Meters.Phase.MAIL, () -> inbound.emptyInto(sorter));
        regions.tellWhetherSavingWorks(storage.canSave());
        timed(
                Meters.Phase.REGIONS,
                () -> regions.step(tick, timeMillis, crew, region -> outlets.wayFrom(region, sorter)));
        timed(Meters.Phase.ROSTER, () -> {
            roster.step(tick, timeMillis);
            office.step(tick, timeMillis);
        });
        storage.step(tick);
        takeStock(tick);
        for (GatewayId gateway : gateways) {
            outlets.deliver(gateway, tick, gatewayMail.set(gateway.index(), new ArrayList<>()));
        }
    }

    public Status status() {
        return status;
    }

    /** The entities that each running region owns. Only the tick's thread may ask. */
    public Map<RegionPos, LongList> owners() {
        return regions.owners();
    }

    public boolean canSave() {
        return storage.canSave();
    }

    /** Null while saving works. It may name files, so it is for operators. */
    public @Nullable String whyCannotSave() {
        return storage.whyCannotSave();
    }

    private void timed(Meters.Phase phase, Runnable work) {
        long start = System.nanoTime();
        work.run();
        meters.phaseTook(phase, System.nanoTime() - start);
    }

    private void takeStock(long tick) {
        Census census = regions.census();
        if (census.lingeringBytes() > memoryBudgetBytes && tick % Rules.TICKS_PER_SECOND == 0) {
            regions.deliverToAll(new ToRegion.Shed());
        }
        status = new Status(tick, roster.online().count(), census, regions.areSaved() && storage.isSaved());
    }

    /** Puts each message where its receiver will find it. */
    private final class Sorter implements Post {
        @Override
        public void send(RegionPos region, ToRegion message) {
            regions.deliver(region, message);
        }

        @Override
        public void send(GatewayId gateway, ToGateway message) {
            gatewayMail.get(gateway.index()).add(message);
        }

        @Override
        public void send(ToRoster message) {
            roster.deliver(message);
        }

        @Override
        public void send(ToOffice message) {
            office.deliver(message);
        }

        @Override
        public void send(ToStorage message) {
            storage.deliver(message);
        }

        @Override
        public void send(ToDesk message) {
            desk.deliver(message);
        }
    }
}
