package org.evertile.world.internal.store;

import java.util.List;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.ChunkPos;
import org.jspecify.annotations.Nullable;

/**
 * One world's durable state. Thread-safe: writes take turns and are synced to disk before they return, and reads run
 * beside them. Any method may throw {@link StoreException}; the store stays usable, so the call can be tried again.
 */
public interface Store extends AutoCloseable {
    /** Returns null for a new world. */
    @Nullable
    WorldInfo info();

    /**
     * Saves the generator and the seed, and adds the layers and tiles that are new.
     *
     * @throws IllegalArgumentException if the schema gives a stored layer or id another name
     */
    void saveInfo(WorldInfo info);

    /** Returns 1 the first time in a world's life, and one more each time after. */
    long beginRun();

    /**
     * Returns the chunk's content with every committed edit in it, or null if it was never stored whole.
     *
     * @throws StoreException naming the chunk, if it is damaged; its bytes are left as they are
     */
    byte @Nullable [] loadChunk(ChunkPos pos);

    /**
     * Stores all of the batch or none of it. Safe to repeat: an edit whose id is known is ignored. A chunk never
     * overwrites one of a higher epoch. A chunk must come whole with its first edit; after that, edits alone will do.
     */
    void commit(Batch batch);

    /** Answers in the order asked, from one transaction. An account that exists comes back unchanged. */
    List<Account> findOrCreateAccounts(List<NewAccount> wanted);

    /** Records a fill before any of it is done, and returns its parts in the order given. */
    List<FillPart> beginFill(List<Area> parts, int layer, int tile);

    /** Returns the parts that no commit has finished, oldest first. */
    List<FillPart> unfinishedFills();

    /** Returns a chunk's edits in the order in which they were committed. */
    List<Edit> history(ChunkPos pos);

    /** Releases the world's lock. Safe to repeat. */
    @Override
    void close();
}
