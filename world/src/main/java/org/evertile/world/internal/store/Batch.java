package org.evertile.world.internal.store;

import java.util.List;

/**
 * What one transaction makes durable. Within a list, a later entry counts as the newer one.
 *
 * @param fences all must hold, or nothing is stored; a lone server has none
 */
public record Batch(
        List<StoredChunk> chunks,
        List<Edit> edits,
        List<Whereabouts> whereabouts,
        List<Long> finishedParts,
        List<ModTable> tables,
        List<Fence> fences) {
    /** With no tables and no fences. */
    public Batch(List<StoredChunk> chunks, List<Edit> edits, List<Whereabouts> whereabouts, List<Long> finishedParts) {
        this(chunks, edits, whereabouts, finishedParts, List.of(), List.of());
    }
}
