package org.evertile.server.internal.mail;

import java.util.List;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.internal.store.Edit;
import org.evertile.world.internal.store.StoredChunk;
import org.evertile.world.internal.store.Whereabouts;

/** What storage can be asked. */
public sealed interface ToStorage {
    /** Answered with {@link ToRegion.Loaded}: the stored chunk, or else a generated one. */
    record Load(ChunkPos chunk) implements ToStorage {}

    /** Answered with {@link ToRegion.Committed}, however many tries it takes. */
    record Commit(RegionPos region, List<StoredChunk> chunks, List<Edit> edits, List<Long> finishedFillParts)
            implements ToStorage {}

    record Remember(Whereabouts whereabouts) implements ToStorage {}

    /** Answered with {@link ToRoster.Found}, which reflects every {@link Remember} sent before. */
    record Find(ToRoster.Login login) implements ToStorage {}
}
