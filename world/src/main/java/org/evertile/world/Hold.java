package org.evertile.world;

import java.util.ArrayList;
import java.util.List;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.ChunkPos;

/** Keeps the chunks of an area loaded, whatever the memory budget, until it is closed. Holds may overlap. */
public final class Hold implements AutoCloseable {
    private final LoadedChunks chunks;
    private final List<ChunkPos> held = new ArrayList<>();

    Hold(LoadedChunks chunks, Area area) {
        this.chunks = chunks;
        try {
            for (ChunkPos pos : area.chunks()) {
                chunks.hold(pos);
                held.add(pos);
            }
        } catch (RuntimeException e) {
            // The caller gets no hold that it could close.
            held.forEach(chunks::release);
            throw e;
        }
    }

    /** Lets the chunks go. Safe to repeat. */
    @Override
    public void close() {
        held.forEach(chunks::release);
        held.clear();
        chunks.keepToBudget();
    }
}
