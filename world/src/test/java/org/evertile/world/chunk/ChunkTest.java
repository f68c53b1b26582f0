package org.evertile.world.chunk;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.internal.index.ChunkIndex;
import org.junit.jupiter.api.Test;

class ChunkTest {
    private final Chunk chunk = new Chunk(new ChunkPos(-1, 0), 2);

    @Test
    void theVersionGrowsOnlyWhenATileChanges() {
        chunk.fill(new Area(-10, 0, 100, 3), 0, 7);
        long version = chunk.version();

        assertEquals(7, chunk.set(63, 0, 7));
        chunk.fill(new Area(-5, 1, 5, 2), 0, 7);
        chunk.fill(new Area(0, 0, 5, 5), 0, 9);
        chunk.fill(1, 0);
        chunk.compact();
        assertEquals(version, chunk.version());

        chunk.fill(new Area(-5, 1, 5, 3), 0, 7);
        assertTrue(chunk.version() > version);
    }

    @Test
    void aLayerThatIsUniformAgainGivesItsArrayBack() {
        long uniform = chunk.memoryBytes();
        chunk.fill(0, 65_535);
        chunk.set(4095, 0, 1);
        chunk.compact();
        assertTrue(chunk.memoryBytes() > uniform);

        chunk.set(4095, 0, 65_535);
        chunk.compact();

        assertEquals(uniform, chunk.memoryBytes());
        assertEquals(65_535, chunk.get(17, 0));
    }

    @Test
    void aCopyGoesItsOwnWay() {
        chunk.set(1, 0, 5);
        Chunk copy = chunk.copy();

        assertEquals(5, copy.set(1, 0, 6));
        assertEquals(5, chunk.get(1, 0));
    }

    @Test
    void layersAboveItsOwnAreEmptyAndNothingOutOfRangeIsWritten() {
        assertEquals(0, chunk.get(0, 2));
        assertThrows(IndexOutOfBoundsException.class, () -> chunk.set(0, 2, 1));
        assertThrows(IndexOutOfBoundsException.class, () -> chunk.set(4096, 0, 1));
        assertThrows(IllegalArgumentException.class, () -> chunk.set(0, 0, 65_536));
        assertThrows(IllegalArgumentException.class, () -> chunk.fill(0, -1));
        assertEquals(0, chunk.version());
    }

    @Test
    void anIndexFindsAChunkUntilItIsRemoved() {
        var index = new ChunkIndex();
        index.put(chunk);
        var all = new ArrayList<Chunk>();
        index.forEach(all::add);

        assertEquals(List.of(chunk), all);
        assertEquals(chunk.memoryBytes(), index.memoryBytes());
        assertNull(index.get(0, -1));
        assertSame(chunk, index.get(-1, 0));
        assertSame(chunk, index.remove(-1, 0));
        assertEquals(0, index.size());
    }
}
