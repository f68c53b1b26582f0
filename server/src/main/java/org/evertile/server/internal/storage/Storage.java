package org.evertile.server.internal.storage;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.evertile.server.internal.catalog.Catalog;
import org.evertile.server.internal.mail.Post;
import org.evertile.server.internal.mail.ToStorage;
import org.evertile.server.internal.metrics.Meters;
import org.evertile.server.internal.rules.Rules;
import org.evertile.world.internal.store.Store;
import org.evertile.world.internal.store.StoreException;
import org.evertile.world.internal.store.SupersededException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Takes the requests of a tick and has them done elsewhere: loads by the loaders, and the rest in one turn of the
 * writer. Writes that fail are tried again each second until they succeed.
 *
 * <p>Only the tick's thread may call it, except to ask whether it can save.
 */
public final class Storage {
    private static final Logger LOG = LoggerFactory.getLogger(Storage.class);
    private static final int CHECK_TICKS = Rules.TICKS_PER_SECOND;

    private final Store store;
    private final ChunkLoader loader;
    private final TableLoader tables;
    private final Consumer<String> namer;
    private final Registry registry;
    private final Inquiries inquiries;
    private final Executor loaders;
    private final Executor writer;
    private final Post post;
    private final Meters meters;
    private final Outage outage = new Outage("Saving");
    private final Group gathering = new Group();
    /** The writer's alone while {@link #writing} is set. */
    private final Group due = new Group();

    private final List<ToStorage.Find> logins = new ArrayList<>();
    private final Set<String> names = new LinkedHashSet<>();
    private final boolean fenced;
    private volatile boolean superseded;
    private volatile boolean writing;
    private long nextCheckTick;
    private boolean refreshAsked;

    /** {@code post} takes the answers, from the executors' threads. If {@code fenced}, a commit holds only while its epoch is the region's. */
    public Storage(
            OpenWorld world,
            boolean fenced,
            Consumer<Catalog> redefine,
            Executor loaders,
            Executor writer,
            Post post,
            Meters meters) {
        this.store = world.store();
        this.loader = new ChunkLoader(world, loaders, post, meters);
        this.registry = new Registry(store, () -> world.catchUp(redefine), post);
        this.inquiries = new Inquiries(store, post);
        this.tables = new TableLoader(store, loaders, post);
        this.namer = tile -> world.idOf(tile, redefine);
        this.fenced = fenced;
        this.loaders = loaders;
        this.writer = writer;
        this.post = post;
        this.meters = meters;
    }

    public void deliver(ToStorage request) {
        if (request instanceof ToStorage.Load load) {
            loader.request(load.chunk());
        } else if (request instanceof ToStorage.Commit commit) {
            gathering.add(commit);
        } else if (request instanceof ToStorage.Remember remember) {
            gathering.add(remember.whereabouts());
        } else if (request instanceof ToStorage.Find find) {
            logins.add(find);
        } else if (request instanceof ToStorage.Inquire inquire) {
            inquiries.ask(inquire, loaders);
        } else if (request instanceof ToStorage.Verify verify) {
            inquiries.ask(verify, writer);
        } else if (request instanceof ToStorage.Fetch fetch) {
            tables.request(fetch);
        } else if (request instanceof ToStorage.Name name) {
            names.add(name.tile());
        } else {
            refreshAsked = true;
        }
    }

    public void step(long tick) {
        if (tick % CHECK_TICKS == 0) {
            loader.retry();
            tables.retry();
            inquiries.retry();
        }
        if (writing) {
            return;
        }
        boolean hasWork = !gathering.isEmpty() || !logins.isEmpty() || !names.isEmpty() || refreshAsked;
        if (tick >= nextCheckTick || (hasWork && canSave())) {
            startTurn(tick);
        }
    }

    public boolean isSaved() {
        return !writing && due.isEmpty() && gathering.isEmpty();
    }

    public boolean isSuperseded() {
        return superseded;
    }

    public boolean canSave() {
        return whyCannotSave() == null;
    }

    public @Nullable String whyCannotSave() {
        return outage.cause();
    }

    private void startTurn(long tick) {
        boolean checks = tick >= nextCheckTick || refreshAsked;
        List<ToStorage.Find> waiting = List.copyOf(logins);
        if (checks) {
            nextCheckTick = tick + CHECK_TICKS;
        }
        refreshAsked = false;
        logins.clear();
        List<String> unnamed = List.copyOf(names);
        names.clear();
        due.takeAll(gathering);
        writing = true;
        writer.execute(() -> {
            takeTurn(waiting, checks);
            unnamed.forEach(this::name);
            writing = false;
        });
    }

    // The probe is what tells an idle server that its disk has failed, and one that refuses all edits that it is back.
    private void takeTurn(List<ToStorage.Find> waiting, boolean checks) {
        boolean saved = (due.isEmpty() || attempt(this::commit)) && (!checks || attempt(store::probe));
        boolean found = attempt(() -> registry.find(waiting, saved));
        boolean informed = !checks || attempt(registry::passOnChanges);
        if (saved && found && informed) {
            outage.worked();
        }
    }

    /** Whoever waits for the id asks again. The tile may have gone with a reload meanwhile. */
    private void name(String tile) {
        try {
            attempt(() -> namer.accept(tile));
        } catch (IllegalArgumentException | IllegalStateException e) {
            LOG.debug("{} was given no id: {}", tile, e.getMessage());
        }
    }

    private void commit() {
        long start = System.nanoTime();
        due.writeTo(store, fenced, post);
        meters.commitTook(System.nanoTime() - start);
    }

    private boolean attempt(Runnable work) {
        try {
            work.run();
            return true;
        } catch (StoreException e) {
            superseded |= e instanceof SupersededException;
            outage.failed(e);
            return false;
        }
    }
}
