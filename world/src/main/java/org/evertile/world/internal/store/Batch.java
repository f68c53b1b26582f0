package org.evertile.world.internal.store;

import java.util.List;

/** What one transaction makes durable. Within a list, a later entry counts as the newer one. */
public record Batch(
        List<StoredChunk> chunks, List<Edit> edits, List<Whereabouts> whereabouts, List<Long> finishedParts) {}
