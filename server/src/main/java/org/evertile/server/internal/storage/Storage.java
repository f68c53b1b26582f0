package org.evertile.server.internal.storage;

import java.util.concurrent.Executor;
import org.evertile.server.internal.mail.Post;
import org.evertile.server.internal.mail.ToStorage;
import org.evertile.server.internal.rules.Rules;
import org.evertile.world.internal.store.Store;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Takes the requests of a tick and has them done elsewhere: loads by the loaders, and all writes as one group by the
 * writer. A group that fails is tried again each second until it succeeds.
 *
 * <p>Only the tick's thread may call it, except for {@link #canSave}.
 */
public final class Storage {
    private static final Logger LOG = LoggerFactory.getLogger(Storage.class);
    private static final int RETRY_TICKS = Rules.TICKS_PER_SECOND;

    private final Store store;
    private final ChunkLoader loader;

    private final Executor writer;
    private final Post post;

    private Group gathering = new Group();

    /** The writer's alone while {@link #writing} is set. */
    private Group due = new Group();

    private volatile boolean writing;
    private volatile boolean failing;

    /** {@code post} takes the answers, from the executors' threads. */
    public Storage(OpenWorld world, Executor loaders, Executor writer, Post post) {
        this.store = world.store();
        this.loader = new ChunkLoader(world, loaders, post);

        this.writer = writer;
        this.post = post;
    }

    public void deliver(ToStorage request) {
        if (request instanceof ToStorage.Load load) {
            loader.request(load.chunk());
        } else {
            gathering.add(request);
        }
    }

    public void step(long tick) {
        if (tick % RETRY_TICKS == 0) {
            loader.retry();
        }
        if (failing) {
            gathering.failLogins(post);
        }
        if (writing || (failing && tick % RETRY_TICKS != 0)) {
            return;
        }
        if (due.isEmpty()) {
            Group spare = due;
            due = gathering;
            gathering = spare;
        }
        if (!due.isEmpty()) {
            writing = true;
            writer.execute(this::write);
        }
    }

    public boolean isSaved() {
        return !writing && due.isEmpty() && gathering.isEmpty();
    }

    public boolean canSave() {
        return !failing;
    }

    private void write() {
        try {
            due.writeTo(store, post);
            if (failing) {
                LOG.info("Saving works again.");
            }
            failing = false;
        } catch (RuntimeException e) {
            if (!failing) {
                LOG.error("Saving failed, and will be tried again each second: {}", e.getMessage());
            }
            failing = true;
            due.failLogins(post);
        } finally {
            writing = false;
        }
    }
}
