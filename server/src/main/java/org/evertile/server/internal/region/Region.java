package org.evertile.server.internal.region;

import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import org.evertile.server.internal.catalog.Catalog;
import org.evertile.server.internal.mail.ForMods;
import org.evertile.server.internal.mail.Frame;
import org.evertile.server.internal.mail.Lost;
import org.evertile.server.internal.mail.NodeGone;
import org.evertile.server.internal.mail.Post;
import org.evertile.server.internal.mail.Redefine;
import org.evertile.server.internal.mail.RegionPos;
import org.evertile.server.internal.mail.ToRegion;
import org.evertile.server.internal.mail.Topic;
import org.evertile.server.internal.rules.Rules;
import org.evertile.server.internal.rules.Spawn;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.entity.CellMatrix;

/**
 * The sole writer of one square of the world. It holds no lock, socket, clock or unseeded random source: the same
 * messages in the same ticks give the same run, unless mods overrun their {@link Budget}.
 *
 * <p>Not thread-safe. One thread at a time may call it, and it may be another thread each tick.
 */
public final class Region {
    private static final int UNLOAD_TICKS = Rules.TICKS_PER_SECOND;
    private static final int LINGER_TICKS = 10 * Rules.TICKS_PER_SECOND;

    private final Queue<ToRegion> inbox = new ArrayDeque<>();
    private final Tenure tenure;
    private final Land land;
    private final Scene scene;
    private final Journal journal;
    private final Errands errands;
    private final Editor editor;
    private final Works works;
    private final Inquest inquest;
    private final Players players;
    private final Wildlife wildlife;
    private final Modding modding;

    /** {@code epoch} must be greater than that of any region that ran before it in this world. */
    public Region(RegionPos pos, long epoch, Catalog catalog, Spawn spawn, Post post) {
        tenure = new Tenure(pos, epoch, catalog, spawn, post);
        land = new Land(tenure);
        scene = new Scene(tenure);
        journal = new Journal(tenure, land);
        errands = new Errands(land);
        var present = new Long2ObjectOpenHashMap<Player>();
        modding = new Modding(tenure, land, scene, journal, errands, present);
        inquest = new Inquest(tenure, journal, errands);
        editor = new Editor(tenure, land, scene, journal, errands, inquest, modding.hooks);
        works = new Works(tenure, land, journal, errands);
        players = new Players(tenure, land, scene, editor, modding.hooks, present);
        wildlife = new Wildlife(tenure, land, scene);
    }

    /** Keeps a message for the next step. */
    public void deliver(ToRegion message) {
        inbox.add(message);
    }

    /** {@code timeMillis} only dates the history. No rule depends on it. */
    public void step(long tick, long timeMillis) {
        tenure.tick = tick;
        tenure.timeMillis = timeMillis;
        if (tenure.isDue(UNLOAD_TICKS, tenure.epoch) && !tenure.isWindingUp) {
            unloadIdle(LINGER_TICKS);
            inquest.tidy();
        }
        applyMessages();
        errands.run();
        if (!tenure.isWindingUp) {
            modding.beginStep();
            players.step();
            wildlife.step();
            modding.endStep();
            land.publish();
            scene.publish();
        }
        journal.commit();
    }

    /** What the collector has taken since the last call. It takes effect when delivered, so a replay can repeat it. */
    public List<ToRegion.Collected> askCollector() {
        return scene.askCollector();
    }

    public Census census() {
        CellMatrix cells = scene.cells();
        return new Census(
                cells.entityCount(),
                cells.cellCount(),
                land.plotCount(),
                land.chunkBytes(),
                land.lingeringBytes(),
                journal.backlog());
    }

    /** The ids of the players, animals and mods' entities that the region owns. */
    public LongList entities() {
        var ids = new LongArrayList(players.entities());
        land.plots().forEach(plot -> plot.animals.forEach(animal -> ids.add(animal.id())));
        modding.entities().forEach(ids::add);
        return ids;
    }

    public boolean isSaved() {
        return journal.isSaved()
                && errands.isEmpty()
                && !works.isUnderWay()
                && !inquest.isUnderWay()
                && modding.isSaved();
    }

    /** Whether winding up now would cut off nothing that mods have asked of other regions. */
    public boolean isDrained() {
        return modding.isDelivered();
    }

    /** Whether its successor can start. No answer from storage is outstanding, so none can reach that by mistake. */
    public boolean isWoundUp() {
        return tenure.isWindingUp && isSaved() && !land.isLoading();
    }

    /** Whether the region can be thrown away without anyone noticing. */
    public boolean isIdle() {
        return inbox.isEmpty()
                && land.isEmpty()
                && players.isEmpty()
                && !scene.isWatched()
                && inquest.isEmpty()
                && modding.isIdle()
                && isSaved();
    }

    /** Closes the mods' scripts. The region takes no step after this. */
    public void close() {
        modding.close();
    }

    private void applyMessages() {
        for (ToRegion message = inbox.poll(); message != null; message = inbox.poll()) {
            apply(message);
        }
    }

    private void apply(ToRegion message) {
        if (message instanceof ToRegion.ForPlayers forPlayers) {
            players.take(forPlayers);
        } else if (message instanceof ToRegion.Watch watch) {
            topicsLike(watch.topic()).watch(watch.topic(), watch.watcher());
        } else if (message instanceof ToRegion.Unwatch unwatch) {
            topicsLike(unwatch.topic()).unwatch(unwatch.topic(), unwatch.watcher());
        } else if (message instanceof ToRegion.Expect expect) {
            land.need(expect.area());
        } else if (message instanceof ToRegion.Change change) {
            editor.change(change);
        } else if (message instanceof ToRegion.Inquire inquiry) {
            inquest.begin(inquiry);
        } else if (message instanceof ToRegion.Write write) {
            works.write(write);
        } else if (message instanceof ToRegion.Read read) {
            works.read(read);
        } else if (message instanceof Frame frame) {
            land.take(frame);
        } else if (message instanceof ForMods forMods) {
            modding.apply(forMods);
        } else {
            applyHomebound(message);
        }
    }

    private void applyHomebound(ToRegion message) {
        if (message instanceof ToRegion.Committed) {
            journal.committed();
        } else if (message instanceof ToRegion.Loaded loaded) {
            Plot plot = land.take(loaded);
            wildlife.populate(plot);
            modding.loaded(plot);
        } else if (message instanceof ToRegion.Claimed claimed) {
            land.take(claimed.claims());
        } else if (message instanceof ToRegion.Inquired answer) {
            inquest.end(answer);
        } else if (message instanceof ToRegion.Verified verified) {
            works.take(verified);
        } else if (message instanceof ToRegion.Saving saving) {
            tenure.canSave = saving.works();
        } else if (message instanceof ToRegion.Collected lost) {
            scene.announceDeparture(lost.entity(), Grid.key(lost.cellX(), lost.cellY()));
        } else if (message instanceof ToRegion.Shed) {
            unloadIdle(Footing.CHECK_TICKS);
        } else if (message instanceof Redefine redefine) {
            tenure.catalog = redefine.catalog();
            modding.reload(redefine.mods());
        } else if (message instanceof Lost lost) {
            land.mend(lost);
        } else if (message instanceof NodeGone gone) {
            players.forget(gone);
            land.forget(gone);
            scene.forget(gone);
        } else if (message instanceof ToRegion.WindUp) {
            tenure.isWindingUp = true;
            players.returnToGateways();
            modding.windUp();
        } else {
            throw new AssertionError("no rule for " + message);
        }
    }

    private Topics topicsLike(Topic topic) {
        return topic.kind() == Topic.Kind.CHUNK ? land : scene;
    }

    private void unloadIdle(int ticks) {
        for (Plot plot : land.unloadIdle(ticks)) {
            wildlife.clear(plot);
            modding.unloaded(plot);
        }
    }
}
