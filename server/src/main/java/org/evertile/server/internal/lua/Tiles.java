package org.evertile.server.internal.lua;

import org.evertile.server.internal.rules.RefusedException;
import org.evertile.world.coordinates.Area;

/** The ids that scripts read and write. A {@link RefusedException} from any method is an error in the script. */
public interface Tiles {
    /**
     * Whether all of the area is at hand, and so may be read until the script next waits. If it is not, the
     * land takes note, the script {@linkplain Outcome.Waiting waits}, and it asks again when it is next run.
     */
    boolean need(Area area);

    /** The same, for an area that is to be filled too. */
    default boolean needToWrite(Area area) {
        return need(area);
    }

    /** The ids in the area, row by row, in an array that the caller may keep. */
    char[] read(Area area, int layer);

    void fill(Area area, int layer, int tile);
}
