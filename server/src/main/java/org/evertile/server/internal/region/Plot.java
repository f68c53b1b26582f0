package org.evertile.server.internal.region;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.evertile.protocol.message.Run;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.server.internal.mail.ToRegion;
import org.evertile.server.internal.mail.Topic;
import org.evertile.world.chunk.Chunk;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.internal.encoding.ChunkCodec;
import org.evertile.world.internal.store.ChunkClaims;
import org.evertile.world.internal.store.StoredChunk;
import org.jspecify.annotations.Nullable;

/** One of a region's own chunks, from the moment that it is asked of storage until it is unloaded. */
final class Plot {
    /**
     * Encoding and storing a chunk costs several times what its edit's line in the history does, so between whole copies
     * the history carries the edits, and loading replays them. The benchmark {@code evertile-build} shows the saving.
     */
    private static final int STORE_WHOLE_EVERY_TILES = 64;

    final ChunkPos pos;
    final Publisher publisher;
    final Deeds deeds;

    /** The plot is its animals' one strong owner. */
    final List<Creature> animals = new ArrayList<>(0);

    /** Until this tick all the animals stand still, and need not be looked at. */
    long animalsRestUntil;

    long lastNeededTick;

    /** While any edit is not yet on disk, the plot stays loaded, so storage is never asked for a stale chunk. */
    int uncommittedEdits;

    /** Starts over the limit, so that the first edit after loading stores the chunk whole. */
    private int tilesEditedSinceStored = STORE_WHOLE_EVERY_TILES;

    private final List<Run> changes = new ArrayList<>(0);
    private @Nullable Chunk chunk;
    private byte @Nullable [] content;
    private boolean unreadable;

    Plot(ChunkPos pos, Tenure tenure) {
        this.pos = pos;
        this.publisher = new Publisher(Topic.of(pos), tenure);
        this.deeds = new Deeds(pos, tenure.spawn);
    }

    void take(ToRegion.Loaded loaded) {
        chunk = loaded.chunk();
        content = loaded.content();
        unreadable = loaded.unreadable();
        deeds.take(loaded.claims());
    }

    void take(ChunkClaims claims) {
        if (deeds.take(claims) && isLoaded()) {
            publisher.mark(pos.area());
            publisher.publishDelta(deeds.message());
        }
    }

    boolean isLoaded() {
        return chunk != null;
    }

    boolean isUnreadable() {
        return unreadable;
    }

    Chunk chunk() {
        return Objects.requireNonNull(chunk, "the plot is still loading");
    }

    /** The chunk as it is sent and stored; encoded at most once after each change. */
    byte[] content() {
        if (content == null) {
            chunk().compact();
            content = ChunkCodec.encode(chunk());
        }
        return content;
    }

    /** Fills an area that lies within this chunk. */
    void fill(Area area, int layer, int tile) {
        chunk().fill(area, layer, tile);
        content = null;
        publisher.mark(area);
        tilesEditedSinceStored += area.width() * area.height();
        int first = Grid.placeOf(area.x(), area.y());
        if (area.width() == Grid.CHUNK_SIZE) {
            changes.add(new Run(layer, first, Grid.CHUNK_SIZE * area.height(), tile));
            return;
        }
        for (int row = 0; row < area.height(); row++) {
            changes.add(new Run(layer, first + row * Grid.CHUNK_SIZE, area.width(), tile));
        }
    }

    /** The chunk, if the next commit should store it whole. */
    Optional<StoredChunk> takeIfDue(long epoch) {
        if (tilesEditedSinceStored < STORE_WHOLE_EVERY_TILES) {
            return Optional.empty();
        }
        tilesEditedSinceStored = 0;
        return Optional.of(new StoredChunk(pos, epoch, content()));
    }

    void publish() {
        if (!changes.isEmpty()) {
            publisher.publishDelta(new ServerMessage.ChunkDelta(pos.x(), pos.y(), changes));
            changes.clear();
        }
        if (isLoaded() && publisher.owesSnapshot()) {
            long hash = ChunkCodec.hash(content());
            var snapshot = new ServerMessage.ChunkSnapshot(pos.x(), pos.y(), hash, content());
            publisher.publishSnapshot(snapshot, hash, deeds.isEmpty() ? null : deeds.message());
        }
    }
}
