package org.evertile.world.internal.store;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.evertile.world.coordinates.ChunkPos;
import org.jspecify.annotations.Nullable;

/** The edits that are kept. They are read on a connection of their own, so a long search delays no load or commit. */
public interface History {
    /** Shows a chunk's edits, newest first, until the reader returns false. Memory use does not grow with their number. */
    void walkBack(ChunkPos chunk, Predicate<Edit> reader);

    /** A chunk's edits in the order in which they were committed. A player can make them millions: prefer {@link #walkBack}. */
    default List<Edit> of(ChunkPos chunk) {
        var edits = new ArrayList<Edit>();
        walkBack(chunk, edits::add);
        Collections.reverse(edits);
        return edits;
    }

    /** An edit, as its author knows it. */
    record Request(long author, long number) {}

    /**
     * Those of the requests that the chunk has an edit for, which is never so for number 0. It looks back to the
     * first edit made before a time, so ask for many at once. It waits for no long search.
     */
    Set<Request> made(ChunkPos chunk, Set<Request> requests, long sinceMillis);

    List<ChunkPos> chunksWith(Selection selection, int limit);

    /**
     * The chunk without the edits made after a time, or null if it was never stored. For a time before
     * {@link #keptSinceMillis}, it is the oldest content that is known.
     */
    byte @Nullable [] contentAt(ChunkPos chunk, long millis);

    /** No edit of this time or later has been dropped. It is 0 if none ever was. */
    long keptSinceMillis();

    /**
     * Drops about {@code limit} of the oldest edits made before a time, in one short transaction, and leaves a
     * checkpoint for each of their chunks. A damaged chunk keeps its edits. Also drops finished operations of that age,
     * and old notices of changes.
     *
     * @return how many edits were dropped: 0 once there are none left to drop
     */
    int prune(long beforeMillis, int limit);
}
