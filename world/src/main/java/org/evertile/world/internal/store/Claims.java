package org.evertile.world.internal.store;

import java.util.List;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.ChunkPos;

/** Who owns which cells, and whom they let build there. Friends may build on all of an owner's land. */
public interface Claims {
    /** How a request ended. */
    enum Outcome {
        /** It is so now, or was so already. */
        DONE,
        /** The cell is someone else's, or an account that was named is gone. */
        TAKEN,
        TOO_MANY
    }

    /** Cheap enough to ask with every chunk that is loaded. */
    ChunkClaims in(ChunkPos chunk);

    List<Claim> of(long owner);

    /** The claims that touch an area of tiles. */
    List<Claim> within(Area area, int limit);

    Outcome claim(long owner, int cellX, int cellY, int most);

    /** Says whether the cell was this owner's. */
    boolean release(int cellX, int cellY, long owner);

    Outcome trust(long owner, long friend, int most);

    /** Says whether they were a friend. */
    boolean untrust(long owner, long friend);

    List<Account> friendsOf(long owner);
}
