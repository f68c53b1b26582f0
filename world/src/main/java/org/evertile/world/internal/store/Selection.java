package org.evertile.world.internal.store;

import org.evertile.world.coordinates.Area;
import org.jspecify.annotations.Nullable;

/** Which edits are meant. Null stands for any, an edit need only touch the area, and both times are included. */
public record Selection(
        @Nullable Long author,
        @Nullable Long operation,
        @Nullable Area area,
        long sinceMillis,
        long untilMillis) {}
