package org.evertile.world;

import static org.evertile.world.coordinates.Grid.CHUNK_SIZE;

import java.util.Arrays;
import java.util.Objects;
import org.evertile.world.chunk.Chunk;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.internal.layers.FlatLayers;
import org.evertile.world.tile.Palette;

/**
 * The part of an area that lies in one chunk, and the loops over its flat arrays. A patch is a series of runs, each of
 * which is contiguous in the array. Two patches that work together have the same width and height.
 */
final class Patch {
    private final Chunk chunk;
    private final Area area;
    private final int firstPlace;
    private final int runCount;
    private final int runLength;

    Patch(Chunk chunk, Area whole) {
        this.chunk = chunk;
        area = Objects.requireNonNull(whole.intersection(chunk.pos().area()));
        firstPlace = Grid.placeOf(area.x(), area.y());
        // Rows as wide as the chunk follow each other, and one long run compares faster (AreaBenchmark).
        runCount = area.width() == CHUNK_SIZE ? 1 : area.height();
        runLength = area.width() * area.height() / runCount;
    }

    Chunk chunk() {
        return chunk;
    }

    Area area() {
        return area;
    }

    /** Returns how many tiles had the id {@code from}. */
    int replace(int layer, int from, int to) {
        if (FlatLayers.arrayOf(chunk, layer) == null) {
            if (chunk.get(0, layer) != from) {
                return 0;
            }
            chunk.fill(area, layer, to);
            return runCount * runLength;
        }
        char[] tiles = FlatLayers.forReading(chunk, layer);
        int count = 0;
        for (int run = 0; run < runCount; run++) {
            for (int place = startOf(run), end = place + runLength; place < end; place++) {
                if (tiles[place] == from) {
                    chunk.set(place, layer, to);
                    count++;
                }
            }
        }
        return count;
    }

    void copyFrom(Patch source, int layer) {
        if (FlatLayers.arrayOf(source.chunk, layer) == null) {
            chunk.fill(area, layer, source.chunk.get(0, layer));
        } else if (!sameAs(source, layer)) {
            char[] from = FlatLayers.forReading(source.chunk, layer);
            char[] to = FlatLayers.forWriting(chunk, layer);
            for (int run = 0; run < runCount; run++) {
                System.arraycopy(from, source.startOf(run), to, startOf(run), runLength);
            }
        }
    }

    boolean sameAs(Patch other, int layer) {
        if (FlatLayers.arrayOf(chunk, layer) == null && FlatLayers.arrayOf(other.chunk, layer) == null) {
            return chunk.get(0, layer) == other.chunk.get(0, layer);
        }
        char[] ours = FlatLayers.forReading(chunk, layer);
        char[] theirs = FlatLayers.forReading(other.chunk, layer);
        for (int run = 0; run < runCount; run++) {
            int ourStart = startOf(run);
            int theirStart = other.startOf(run);
            if (!Arrays.equals(ours, ourStart, ourStart + runLength, theirs, theirStart, theirStart + runLength)) {
                return false;
            }
        }
        return true;
    }

    /** Visits the tiles that differ, with this patch's coordinates and the other's id. */
    void forEachDifference(Patch other, int layer, TileVisitor visitor) {
        if (sameAs(other, layer)) {
            return;
        }
        char[] ours = FlatLayers.forReading(chunk, layer);
        char[] theirs = FlatLayers.forReading(other.chunk, layer);
        int shift = other.firstPlace - firstPlace;
        for (int run = 0; run < runCount; run++) {
            for (int place = startOf(run), end = place + runLength; place < end; place++) {
                if (ours[place] != theirs[place + shift]) {
                    visit(visitor, place, layer, theirs[place + shift]);
                }
            }
        }
    }

    void forEachNonEmpty(int layer, TileVisitor visitor) {
        if (FlatLayers.isAll(chunk, layer, Palette.EMPTY)) {
            return;
        }
        char[] tiles = FlatLayers.forReading(chunk, layer);
        for (int run = 0; run < runCount; run++) {
            for (int place = startOf(run), end = place + runLength; place < end; place++) {
                if (tiles[place] != Palette.EMPTY) {
                    visit(visitor, place, layer, tiles[place]);
                }
            }
        }
    }

    private int startOf(int run) {
        return firstPlace + run * CHUNK_SIZE;
    }

    private void visit(TileVisitor visitor, int place, int layer, int id) {
        int offset = place - firstPlace;
        visitor.visit(area.x() + offset % CHUNK_SIZE, area.y() + offset / CHUNK_SIZE, layer, id);
    }
}
