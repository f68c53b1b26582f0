package org.evertile.world;

import org.evertile.world.coordinates.ChunkPos;
import org.jspecify.annotations.Nullable;

/**
 * Where a {@link World} keeps the edited chunks that it unloads. Untouched chunks never come here.
 *
 * <p>The bytes hold ids, not names. To open an archive again later, keep {@link World#schema()} with it.
 *
 * <p>Either method may throw. The exception reaches the caller of the world's method, and the chunk stays where it was.
 */
public interface Archive {
    /** The bytes that were last saved for a chunk, or null if there are none. */
    byte @Nullable [] load(ChunkPos pos);

    /** Keeps a chunk's bytes, in place of any earlier ones. The world does not touch the array again. */
    void save(ChunkPos pos, byte[] content);

    /** An estimate of the heap that the archive takes. */
    default long memoryBytes() {
        return 0;
    }
}
