package org.evertile.world.internal.store;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Operations, and the parts of them that are still to do. */
public interface Operations {
    /** Records an operation before any of it is done, and returns its parts in the order given. */
    List<Part> begin(long author, long timeMillis, String description, boolean restores, List<List<Stroke>> parts);

    /** The parts that no commit has finished, oldest first. */
    List<Part> unfinished();

    boolean isUnfinished(long part);

    /** Newest first. */
    List<Operation> latest(int limit);

    @Nullable
    Operation withId(long id);
}
