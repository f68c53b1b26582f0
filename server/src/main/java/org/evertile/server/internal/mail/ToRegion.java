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
                Lost,
                NodeGone,
                ForMods,
                ToRegion.Watch,
                ToRegion.Unwatch,
                ToRegion.Expect,
                ToRegion.ForPlayers,
                ToRegion.Change,
                ToRegion.Inquire,
                ToRegion.Inquired,
                ToRegion.Write,
                ToRegion.Verified,
                ToRegion.Claimed,
                ToRegion.Saving,
                ToRegion.Read,
                ToRegion.Loaded,
                ToRegion.Committed,
                ToRegion.Collected,
                ToRegion.Shed,
                ToRegion.WindUp {
    /** What is about a player's presence in the region. */
    sealed interface ForPlayers extends ToRegion {}

    /** Answered with a snapshot, every time, and with deltas from then on. */
    record Watch(Topic topic, Watcher watcher) implements ToRegion {}

    record Unwatch(Topic topic, Watcher watcher) implements ToRegion {}

    /** A neighbour's player is near the border: have this land ready, so that crossing takes no waiting. */
    record Expect(Area area) implements ToRegion {}

    /** A hand-over from a region, which repeats it until it is {@link Received}; or, from nowhere, the gateway's doing. */
    record Arrive(Traveller traveller, @Nullable RegionPos from) implements ForPlayers {}

    record Received(Seat seat, long hop) implements ForPlayers {}

    /**
     * Dropped unless the player is here and this is their next input. The gateway sends it again if need be.
     *
     * @param number the gateway's own count, since it refuses some of the client's inputs and adds others
     * @param request tells this try of an edit from all else that the player has ever asked
     * @param moderator whether the player may edit anyone's land
     */
    record Act(long entity, Seat seat, int number, long request, boolean moderator, Intent intent)
            implements ForPlayers {
        /** The {@code seq} of an input that the client did not send, and needs no answer to. */
        public static final int UNASKED = 0;

        public Act(long entity, Seat seat, int number, long request, boolean moderator, ClientMessage.Input input) {
            this(entity, seat, number, request, moderator, new Intent.Input(input));
        }

        /** Null for an intent that is no input of the protocol. */
        public ClientMessage.@Nullable Input input() {
            return intent instanceof Intent.Input plain
                    ? plain.input()
                    : intent instanceof Intent.Build build ? build.place() : null;
        }

        public int seq() {
            ClientMessage.Input input = input();
            return input == null ? UNASKED : input.seq();
        }
    }

    /** Dropped, and sent again, like {@link Act}. */
    record Leave(long entity, Seat seat) implements ForPlayers {}

    /** Answered with {@link ToGateway.Absent}, unless the player is here. */
    record Seek(long entity, Seat seat, long hop) implements ForPlayers {}

    /** A player whose hop is below this one is a double, since the gateway follows a later self. */
    record Evict(Seat seat, long belowHop) implements ForPlayers {}

    /** A player's edit, found to be within reach, for the region that owns the tile. Digging has an empty tile. */
    record Change(Traveller.Identity author, boolean moderator, int seq, long request, TilePos at, int layer, int tile)
            implements ToRegion {}

    /**
     * Was an edit made, whose answer is overdue? If not, it never will be, so it is safe to try again. Answered with
     * {@link ToGateway.Verdict}.
     */
    record Inquire(long account, Seat seat, long request, TilePos at, int ageSeconds) implements ToRegion {}

    record Inquired(Inquire inquiry, boolean made) implements ToRegion, Homebound {}

    /** This region's share of a fill or a rollback. One that {@code mayRepeat} is done only if the store says it is due. */
    record Write(long ticket, Part part, boolean mayRepeat) implements ToRegion {}

    record Verified(Part part, boolean due) implements ToRegion, Homebound {}

    record Read(long ticket, Area area, int layer) implements ToRegion {}

    /** {@code content} is the chunk, encoded. An unreadable chunk comes empty, and must never be saved. */
    record Loaded(Chunk chunk, byte[] content, boolean unreadable, ChunkClaims claims) implements ToRegion, Homebound {}

    record Claimed(ChunkClaims claims) implements ToRegion, Homebound {}

    /** Saving has begun to fail, or works again. */
    record Saving(boolean works) implements ToRegion, Homebound {}

    /** The region's one outstanding {@link ToStorage.Commit} is on disk. */
    record Committed() implements ToRegion, Homebound {}

    /** The collector took an entity that its owner forgot. */
    record Collected(long entity, int cellX, int cellY) implements ToRegion, Homebound {}

    /** Memory is over budget: unload now what would otherwise linger. */
    record Shed() implements ToRegion, Homebound {}

    /** The region is moving to another node: give the players back, and save. Only homebound mail comes after this. */
    record WindUp() implements ToRegion, Homebound {}
}
