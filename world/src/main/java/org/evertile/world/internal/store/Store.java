package org.evertile.world.internal.store;

import java.util.List;
import java.util.SortedMap;
import java.util.function.Supplier;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.ChunkPos;
import org.jspecify.annotations.Nullable;

/**
 * One world's durable state. Thread-safe: writes take turns and are synced to disk before they return, and reads run
 * beside them. Any method may throw {@link StoreException}; the store stays usable, so the call can be tried again. A
 * write that throws has taken effect either wholly or not at all.
 */
public interface Store extends AutoCloseable {
    /** Returns null for a new world. */
    @Nullable
    WorldInfo info();

    /**
     * Saves a new world's generator and seed, and adds the layers and tiles that are new.
     *
     * @throws ClashException if the world has another generator or seed, or another name for a layer or an id
     */
    void saveInfo(WorldInfo info);

    /**
     * Returns 1 the first time in a world's life, and one more each time after. Once another store has begun a later
     * run, this one writes no more. The nodes of a cluster all get the same run.
     */
    long beginRun();

    /**
     * Returns the chunk's content with every committed edit in it, or null if nothing was ever stored for it.
     *
     * @throws StoreException naming the chunk, if it is damaged; its bytes are left as they are
     */
    byte @Nullable [] loadChunk(ChunkPos pos);

    /**
     * Makes a damaged chunk anew from its history, stores it and returns it. The damaged bytes are kept aside.
     *
     * @param generated the chunk's content before anyone edited it
     * @throws StoreException that {@linkplain StoreException#isDamage is damage}, if the history does not add up
     */
    byte[] rebuildChunk(ChunkPos pos, Supplier<byte[]> generated);

    /** The chunks that touch an area and for which something is stored. */
    List<ChunkPos> storedChunks(Area within, int limit);

    /**
     * Stores all of the batch or none of it. Safe to repeat: an edit whose id is known is ignored. A chunk never
     * overwrites one of a higher epoch. A chunk must come whole with its first edit; after that, edits alone will do.
     *
     * @throws SupersededException if one of its fences has ended
     */
    void commit(Batch batch);

    /** Stores all of it or none. Returns the id of its operation, or 0 if it has no edits. Not safe to repeat. */
    long deliver(Delivery delivery);

    /** The assets whose names start so, by name. */
    SortedMap<String, byte[]> assets(String prefix);

    /**
     * The tables that any mod has stored for one subject, by the mod's name.
     *
     * @throws StoreException that {@linkplain StoreException#isDamage is damage}, naming the mod, if one is damaged
     */
    List<ModTable> tables(ModTable.Scope scope, long subject);

    /** Throws unless a commit would work now. Cheap enough to call each second. */
    void probe();

    /** Grows whenever any process updates or deletes an account, changes a claim, or adds a layer or a tile. */
    long revision();

    /** Neither the making of an account nor its whereabouts count as a change. */
    Changes changesSince(long revision);

    Accounts accounts();

    Claims claims();

    History history();

    Operations operations();

    Nodes nodes();

    /** Releases the world's lock. Safe to repeat. */
    @Override
    void close();
}
