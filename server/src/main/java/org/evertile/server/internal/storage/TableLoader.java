package org.evertile.server.internal.storage;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import org.evertile.server.internal.mail.ForMods;
import org.evertile.server.internal.mail.Post;
import org.evertile.server.internal.mail.Shelf;
import org.evertile.server.internal.mail.ToStorage;
import org.evertile.server.internal.mail.Version;
import org.evertile.server.internal.mail.Volume;
import org.evertile.world.internal.store.ModTable;
import org.evertile.world.internal.store.Store;
import org.evertile.world.internal.store.StoreException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads mods' tables, and says how they are stored. Thread-safe. */
final class TableLoader {
    private static final Logger LOG = LoggerFactory.getLogger(TableLoader.class);
    private static final int STAMP_BYTES = 2 * Long.BYTES;

    private final Store store;
    private final Executor loaders;
    private final Post post;
    private final Queue<ToStorage.Fetch> toRetry = new ConcurrentLinkedQueue<>();
    private final Outage outage = new Outage("Loading mods' tables");

    TableLoader(Store store, Executor loaders, Post post) {
        this.store = store;
        this.loaders = loaders;
        this.post = post;
    }

    /** A row's content is the number of stamps in 16 bits, the stamps, and the table; or nothing, if there is neither. */
    static ModTable rowOf(Shelf shelf, Volume volume) {
        boolean isBlank = volume.stamps().isEmpty() && volume.bytes().length == 0;
        var content = ByteBuffer.allocate(
                isBlank ? 0 : Short.BYTES + volume.stamps().size() * STAMP_BYTES + volume.bytes().length);
        if (!isBlank) {
            content.putShort((short) volume.stamps().size());
            volume.stamps().forEach(stamp -> content.putLong(stamp.epoch()).putLong(stamp.counter()));
            content.put(volume.bytes());
        }
        return new ModTable(volume.mod(), scopeOf(shelf), subjectOf(shelf), volume.version(), content.array());
    }

    void request(ToStorage.Fetch fetch) {
        loaders.execute(() -> load(fetch));
    }

    /** Asks again for the tables that the store could not read for a reason that may pass. */
    void retry() {
        for (int left = toRetry.size(); left > 0; left--) {
            request(toRetry.remove());
        }
    }

    private void load(ToStorage.Fetch fetch) {
        Shelf shelf = fetch.shelf();
        try {
            List<Volume> volumes = store.tables(scopeOf(shelf), subjectOf(shelf)).stream()
                    .map(TableLoader::volumeOf)
                    .toList();
            post.send(fetch.region(), new ForMods.Fetched(shelf, volumes, false));
            outage.worked();
        } catch (StoreException | BufferUnderflowException e) {
            if (e instanceof StoreException failure && !failure.isDamage()) {
                outage.failed(failure);
                toRetry.add(fetch);
            } else {
                LOG.error(
                        "Mods cannot use their tables on {}: {}",
                        shelf,
                        Objects.requireNonNullElse(e.getMessage(), "one is cut short."));
                post.send(fetch.region(), new ForMods.Fetched(shelf, List.of(), true));
            }
        }
    }

    private static Volume volumeOf(ModTable row) {
        var content = ByteBuffer.wrap(row.content());
        var stamps = new ArrayList<Version>();
        for (int left = content.hasRemaining() ? content.getChar() : 0; left > 0; left--) {
            stamps.add(new Version(content.getLong(), content.getLong()));
        }
        byte[] bytes = new byte[content.remaining()];
        content.get(bytes);
        return new Volume(row.mod(), row.version(), stamps, bytes);
    }

    private static ModTable.Scope scopeOf(Shelf shelf) {
        return switch (shelf.kind()) {
            case WORLD -> ModTable.Scope.MOD;
            case CHUNK -> ModTable.Scope.CHUNK;
            case PLAYER -> ModTable.Scope.PLAYER;
        };
    }

    private static long subjectOf(Shelf shelf) {
        return shelf.kind() == Shelf.Kind.CHUNK ? ModTable.subjectOf(shelf.chunk()) : shelf.x();
    }
}
