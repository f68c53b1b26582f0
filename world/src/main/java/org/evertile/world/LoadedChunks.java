package org.evertile.world;

import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import org.evertile.world.chunk.Chunk;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.tile.Schema;
import org.jspecify.annotations.Nullable;

/**
 * Decides which of a world's chunks are in memory. A chunk is loaded when it is asked for. When the budget is passed,
 * chunks that are neither held nor lately used are unloaded, each only after the archive has taken its edits.
 */
final class LoadedChunks implements ChunkSource {
    // A resident, its node among the unheld, and a key and a reference in a table that is half full.
    private static final int BYTES_PER_RESIDENT = 48 + 48 + 2 * (8 + 4);
    private static final int BYTES_PER_KEY = 2 * 8;

    private final Land land;
    private final long budgetBytes;
    private final Long2ObjectOpenHashMap<Resident> residents = new Long2ObjectOpenHashMap<>();
    /** The next to be unloaded comes first. */
    private final Set<Resident> unheld = new LinkedHashSet<>();
    /** Being in here also marks a chunk as used, so a read writes nothing. */
    private final RecentChunks recent;

    private LongOpenHashSet changedThenUnloaded = new LongOpenHashSet();
    private long bytes;

    /** Changes are found by comparing the chunk's version with these. */
    private static final class Resident {
        final Chunk chunk;
        long savedVersion;
        long polledVersion;
        long bytes;
        int holds;

        Resident(Chunk chunk) {
            this.chunk = chunk;
            savedVersion = chunk.version();
            polledVersion = chunk.version();
        }
    }

    LoadedChunks(Land land, RecentChunks recent, long budgetBytes) {
        this.land = land;
        this.budgetBytes = budgetBytes;
        this.recent = recent;
    }

    @Override
    public Schema schema() {
        return land.schema();
    }

    /** The chunk may be unloaded by the next call, so write to it before then. */
    @Override
    public Chunk chunk(int chunkX, int chunkY) {
        Chunk chunk = recent.chunk(chunkX, chunkY);
        if (chunk == null) {
            chunk = resident(chunkX, chunkY).chunk;
            recent.put(chunk);
        }
        return chunk;
    }

    int get(int x, int y, int layer) {
        return chunk(Grid.chunkOf(x), Grid.chunkOf(y)).get(Grid.placeOf(x, y), layer);
    }

    int set(int x, int y, int layer, int id) {
        Chunk chunk = chunk(Grid.chunkOf(x), Grid.chunkOf(y));
        int before = chunk.set(Grid.placeOf(x, y), layer, id);
        if (before != id) {
            recent.markChanged(chunk);
            written(chunk);
        }
        return before;
    }

    /** Must follow any write to a {@link #chunk}, which may have given a layer an array or taken one away. */
    void written(Chunk chunk) {
        recent.put(chunk);
        Resident resident = residents.get(chunk.pos().key());
        weigh(resident);
        unloadDownTo(budgetBytes, resident);
    }

    void hold(ChunkPos pos) {
        Resident resident = resident(pos.x(), pos.y());
        resident.holds++;
        unheld.remove(resident);
    }

    void release(ChunkPos pos) {
        Resident resident = residents.get(pos.key());
        if (--resident.holds == 0) {
            unheld.add(resident);
        }
    }

    void keepToBudget() {
        unloadDownTo(budgetBytes, null);
    }

    void unloadUnheld() {
        unloadDownTo(0, null);
    }

    void saveAll() {
        recent.forgetChanges();
        residents.values().forEach(this::save);
    }

    Set<ChunkPos> pollChanged() {
        recent.forgetChanges();
        var changed = new HashSet<ChunkPos>();
        changedThenUnloaded.forEach(key -> changed.add(ChunkPos.fromKey(key)));
        changedThenUnloaded = new LongOpenHashSet();
        for (Resident resident : residents.values()) {
            if (resident.polledVersion != resident.chunk.version()) {
                resident.polledVersion = resident.chunk.version();
                changed.add(resident.chunk.pos());
            }
        }
        return changed;
    }

    int count() {
        return residents.size();
    }

    long memoryBytes() {
        return bytes + (long) changedThenUnloaded.size() * BYTES_PER_KEY;
    }

    private Resident resident(int chunkX, int chunkY) {
        long key = Grid.key(chunkX, chunkY);
        Resident resident = residents.get(key);
        if (resident == null) {
            resident = new Resident(land.load(new ChunkPos(chunkX, chunkY)));
            // Room is made first, so that an archive that keeps failing stops the world from growing.
            unloadDownTo(budgetBytes - bytesOf(resident), null);
            residents.put(key, resident);
            unheld.add(resident);
            weigh(resident);
        }
        return resident;
    }

    private void weigh(Resident resident) {
        long now = bytesOf(resident);
        bytes += now - resident.bytes;
        resident.bytes = now;
    }

    private static long bytesOf(Resident resident) {
        return BYTES_PER_RESIDENT + resident.chunk.memoryBytes();
    }

    // The clock algorithm: a chunk that was used lately loses that mark and goes to the back of the line.
    private void unloadDownTo(long limitBytes, @Nullable Resident inUse) {
        int spared = inUse != null && inUse.holds == 0 ? 1 : 0;
        while (bytes > limitBytes && unheld.size() > spared) {
            Resident next = unheld.iterator().next();
            if (recent.remove(next.chunk) || next == inUse) {
                unheld.remove(next);
                unheld.add(next);
            } else {
                unload(next);
            }
        }
    }

    private void unload(Resident resident) {
        save(resident);
        long key = resident.chunk.pos().key();
        if (resident.polledVersion != resident.chunk.version()) {
            changedThenUnloaded.add(key);
        }
        residents.remove(key);
        unheld.remove(resident);
        bytes -= resident.bytes;
    }

    private void save(Resident resident) {
        if (resident.savedVersion != resident.chunk.version()) {
            land.save(resident.chunk);
            resident.savedVersion = resident.chunk.version();
        }
    }
}
