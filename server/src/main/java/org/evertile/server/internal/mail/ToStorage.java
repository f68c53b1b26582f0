package org.evertile.server.internal.mail;

import java.util.List;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.internal.store.Edit;
import org.evertile.world.internal.store.NewAccount;
import org.evertile.world.internal.store.Part;
import org.evertile.world.internal.store.StoredChunk;
import org.evertile.world.internal.store.Whereabouts;
import org.jspecify.annotations.Nullable;

/** What storage can be asked. */
public sealed interface ToStorage {
    /** Answered with {@link ToRegion.Loaded}: the stored chunk, or else a generated one. */
    record Load(ChunkPos chunk) implements ToStorage {}

    /** Answered with {@link ToRegion.Committed}, however many tries it takes. */
    record Commit(
            RegionPos region,
            long epoch,
            List<StoredChunk> chunks,
            List<Edit> edits,
            List<Long> finishedParts,
            List<Shelved> tables)
            implements ToStorage {}

    record Shelved(Shelf shelf, Volume volume) {}

    /** Answered with {@link ForMods.Fetched}. */
    record Fetch(RegionPos region, Shelf shelf) implements ToStorage {}

    /** Gives a defined tile an id. Answered with a {@link Redefine}, or not at all. */
    record Name(String tile) implements ToStorage {}

    /** Answered with {@link ToRegion.Inquired}. */
    record Inquire(ToRegion.Inquire inquiry, long sinceMillis) implements ToStorage {}

    /** Answered with {@link ToRegion.Verified}, in the order of asking. */
    record Verify(RegionPos region, Part part) implements ToStorage {}

    record Remember(Whereabouts whereabouts) implements ToStorage {}

    /** Accounts or claims have just been changed: pass that on now, not at the next look. */
    record Refresh() implements ToStorage {}

    /** Answered with {@link ToRoster.Missed}, or a {@link ToRoster.Found} that reflects every {@link Remember} that could be saved. */
    record Find(
            ToRoster.Login login, String nameKey, @Nullable NewAccount ifFree) implements ToStorage {}
}
