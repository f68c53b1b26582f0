package org.evertile.server.internal.engine;

import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.evertile.server.internal.catalog.Catalog;
import org.evertile.server.internal.desk.Desk;
import org.evertile.server.internal.mail.ForMods;
import org.evertile.server.internal.mail.GatewayId;
import org.evertile.server.internal.mail.Post;
import org.evertile.server.internal.mail.Postbag;
import org.evertile.server.internal.mail.Redefine;
import org.evertile.server.internal.mail.RegionPos;
import org.evertile.server.internal.mail.ToGateway;
import org.evertile.server.internal.mail.ToRegion;
import org.evertile.server.internal.metrics.Meters;
import org.evertile.server.internal.mod.Hook;
import org.evertile.server.internal.mod.Mods;
import org.evertile.server.internal.office.Office;
import org.evertile.server.internal.region.Census;
import org.evertile.server.internal.relay.Relay;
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

    /** Time for what mods do as the last player leaves to reach other regions. */
    private static final int LAST_WORDS_TICKS = Rules.TICKS_PER_SECOND / 2;

    private final Queue<Consumer<Post>> arriving = new MpscUnboundedAtomicArrayQueue<>(4096);
    private final Postbag inbound = new Postbag(arriving);
    private final Postbag rosterOutbox = new Postbag(new ArrayDeque<>());
    private final Mailboxes mailboxes;
    private final @Nullable Relay relay;

    /** Where all mail goes first: the relay in a cluster, and otherwise straight to the sorter. */
    private final Post router;

    private final Post fromRoster;

    private final Regions regions;
    private final Online online = new Online();
    private final Lodge lodge;
    private final Storage storage;
    private final Desk desk;
    private final Meters meters;
    private final Crew crew;
    private final Outlets outlets;
    private final long memoryBudgetBytes;
    private volatile boolean endsMods;
    private int emptyTicks;
    private long nextWakeTick;
    private volatile Status status = new Status(0, 0, Census.NOTHING, true);

    /** For a lone server. */
    public Engine(
            Settings settings,
            OpenWorld world,
            List<GatewayId> gateways,
            Workers workers,
            Outlets outlets,
            Meters meters) {
        this(settings, world, gateways, workers, outlets, meters, null);
    }

    public Engine(
            Settings settings,
            OpenWorld world,
            List<GatewayId> gateways,
            Workers workers,
            Outlets outlets,
            Meters meters,
            Relay.@Nullable Membership membership) {
        Spawn spawn = world.spawn(settings.claims());
        int node = membership == null ? GatewayId.LONE : membership.cluster().self();
        this.mailboxes = new Mailboxes(gateways);

        this.regions = new Regions(world.catalog(), spawn, world.firstEpoch(), meters);
        this.storage = new Storage(
                world, membership != null, this::redefine, workers.loaders(), workers.writer(), inbound, meters);
        this.desk = new Desk(world, node, inbound, this::redefine);

        this.lodge = new Lodge(
                epoch -> new Roster(settings, epoch, spawn.tile(), online, rosterOutbox),
                online,
                new Office(settings, world, online, desk, workers.office(), inbound),
                rosterOutbox);
        var sorter = new Sorter(regions, mailboxes, lodge, storage, desk);
        this.relay = membership == null ? null : new Relay(membership, sorter);
        this.router = relay == null ? sorter : relay;
        this.fromRoster = outlets.wayFrom(Roster.class, router);
        this.meters = meters;
        this.crew = workers.crew();
        this.outlets = outlets;
        this.memoryBudgetBytes = Math.min(
                settings.world().memoryMb() * 1024L * 1024, Runtime.getRuntime().maxMemory() / 3);
        if (relay == null) {
            lodge.open(world.firstEpoch());
        }
    }

    /** Takes mail from any thread, for the next tick. */
    public Post post() {
        return inbound;
    }

    public Desk desk() {
        return desk;
    }

    /** Empty unless this node has the roster. */
    public Online online() {
        return online;
    }

    /** Only before the first tick, so that no region ever takes a step without them. */
    public void startWith(Mods mods) {
        announce(new Redefine(regions.definitions().catalog(), mods));
    }

    /** Takes effect before anything that is posted afterwards. The mods stay as they are. */
    public void redefine(Catalog catalog) {
        arriving.add(
                post -> announce(new Redefine(catalog, regions.definitions().mods())));
    }

    /** As {@link #redefine(Catalog)}, and has all regions close their scripts and open those of these mods. */
    public void redefine(Catalog catalog, Mods mods) {
        arriving.add(post -> announce(new Redefine(catalog, mods)));
    }

    /**
     * For a lone server that is stopping. A little after the last player has left, the mods are ended, or one that writes in
     * every tick would keep the world from ever being saved.
     */
    public void endModsWhenEmpty() {
        endsMods = true;
    }

    /** Closes the scripts that are still open. Only after the last tick. */
    public void close() {
        regions.closeAll();
    }

    public void tick(long timeMillis) {
        tick(status.tick() + 1, timeMillis);
    }

    /** The nodes of a cluster number their ticks alike, so one that has fallen behind leaves some numbers out. */
    public void tick(long tick, long timeMillis) {
        timed(Meters.Phase.MAIL, this::takeMail);
        tendMods(tick);
        regions.tellWhetherSavingWorks(storage.canSave());
        timed(
                Meters.Phase.REGIONS,
                () -> regions.step(tick, timeMillis, crew, region -> outlets.wayFrom(region, router)));
        timed(Meters.Phase.ROSTER, () -> {
            lodge.step(tick, timeMillis);
            rosterOutbox.emptyInto(fromRoster);
        });
        if (relay == null) {
            regions.closeIdle();
        } else {
            relay.flush();
        }
        storage.step(tick);
        takeStock(tick);
        mailboxes.emptyInto(outlets, tick);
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

    /** Whether another node has taken over what this one held. It can save no more, and must stop. */
    public boolean isSuperseded() {
        return storage.isSuperseded();
    }

    private void announce(Redefine redefine) {
        if (redefine.mods() != regions.definitions().mods()) {
            lodge.redefine(redefine.mods());
            nextWakeTick = 0;
        }
        regions.redefine(redefine);
        mailboxes.add(GatewayId.EVERY, redefine);
    }

    private void tendMods(long tick) {
        Redefine present = regions.definitions();
        if (endsMods && relay == null && status.players() == 0 && ++emptyTicks == LAST_WORDS_TICKS) {
            announce(new Redefine(present.catalog(), Mods.NONE));
        } else if (tick >= nextWakeTick && present.mods().hear(Hook.START)) {
            // Again and again, since the node that has that region may go.
            nextWakeTick = tick + Rules.TICKS_PER_SECOND;
            router.send(RegionPos.MODS, new ForMods.Wake());
        }
    }

    private void takeMail() {
        if (relay != null) {
            relay.receive();
        }
        inbound.emptyInto(router);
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
        status = new Status(tick, mailboxes.players(), census, regions.areSaved() && storage.isSaved());
    }
}
