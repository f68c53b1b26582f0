package org.evertile.server.internal.mod;

import org.evertile.world.coordinates.ChunkPos;
import org.jspecify.annotations.Nullable;

/** Which of a mod's stored tables: its one shared table, or that of a chunk. A player's is in {@link PlayerHandle}. */
public record Table(@Nullable ChunkPos chunk) {
    public static final int MAX_BYTES = 256 * 1024;
    public static final Table SHARED = new Table(null);
}
