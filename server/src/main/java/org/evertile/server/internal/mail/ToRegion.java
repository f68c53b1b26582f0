package org.evertile.server.internal.mail;

import org.evertile.protocol.message.ClientMessage;
import org.evertile.world.chunk.Chunk;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.TilePos;
import org.evertile.world.internal.store.ChunkClaims;
import org.evertile.world.internal.store.Part;
import org.jspecify.annotations.Nullable;

/** What a region can be told. A message to a region that is not running starts it. */
@SuppressWarnings("ArrayRecordComponent") // Nobody writes to the bytes, and messages are never compared.
public sealed interface ToRegion
        permits Frame,
                Redefine,
                ToRegion.Watch,
                ToRegion.Unwatch,
                ToRegion.Expect,
                ToRegion.Arrive,
                ToRegion.Received,
                ToRegion.Act,
                ToRegion.Leave,
                ToRegion.Change,
                ToRegion.Write,
                ToRegion.Claimed,
                ToRegion.Saving,
                ToRegion.Read,
                ToRegion.Loaded,
                ToRegion.Committed,
                ToRegion.Collected,
                ToRegion.Shed {
    /** Answered with a snapshot, every time, and with deltas from then on. */
    record Watch(Topic topic, Watcher watcher) implements ToRegion {}

    record Unwatch(Topic topic, Watcher watcher) implements ToRegion {}

    /** A neighbour's player is near the border: have this land ready, so that crossing takes no waiting. */
    record Expect(Area area) implements ToRegion {}

    /** A hand-over from a region, which repeats it until it is {@link Received}; or, from nowhere, a login. */
    record Arrive(Traveller traveller, @Nullable RegionPos from) implements ToRegion {}

    record Received(long entity, long hop) implements ToRegion {}

    /**
     * Dropped unless the player is here and this is their next input. The gateway sends it again if need be.
     *
     * @param number the gateway's own count, since it refuses some of the client's inputs and adds others
     * @param moderator whether the player may edit anyone's land
     */
    record Act(long entity, Seat seat, int number, boolean moderator, ClientMessage.Input input) implements ToRegion {
        /** The {@code seq} of an input that the client did not send, and needs no answer to. */
        public static final int UNASKED = 0;
    }

    /** Dropped, and sent again, like {@link Act}. */
    record Leave(long entity, Seat seat) implements ToRegion {}

    /** A player's edit, found to be within reach, for the region that owns the tile. Digging has an empty tile. */
    record Change(Traveller.Identity author, boolean moderator, int seq, TilePos at, int layer, int tile)
            implements ToRegion {}

    /** This region's share of a fill or a rollback. */
    record Write(long ticket, Part part) implements ToRegion {}

    record Read(long ticket, Area area, int layer) implements ToRegion {}

    /** {@code content} is the chunk, encoded. An unreadable chunk comes empty, and must never be saved. */
    record Loaded(Chunk chunk, byte[] content, boolean unreadable, ChunkClaims claims) implements ToRegion {}

    record Claimed(ChunkClaims claims) implements ToRegion {}

    /** Saving has begun to fail, or works again. */
    record Saving(boolean works) implements ToRegion {}

    /** The region's one outstanding {@link ToStorage.Commit} is on disk. */
    record Committed() implements ToRegion {}

    /** The collector took an entity that its owner forgot. */
    record Collected(long entity, int cellX, int cellY) implements ToRegion {}

    /** Memory is over budget: unload now what would otherwise linger. */
    record Shed() implements ToRegion {}
}
