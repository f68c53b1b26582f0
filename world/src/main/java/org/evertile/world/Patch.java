package org.evertile.world;

import static org.evertile.world.coordinates.Grid.CHUNK_SIZE;

import java.util.Arrays;
import java.util.Objects;
import org.evertile.world.chunk.Chunk;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.internal.layers.RawLayers;
import org.evertile.world.tile.Palette;

/**
 * An area within one chunk, and the loops over its flat arrays. Two patches that work together have the same width and
 * height. An <em>offset</em> counts places from a patch's first one, so it means the same tile in both.
 */
record Patch(Chunk chunk, Area area) {
    private static final int NONE = -1;

    /** The part of an area that lies in a chunk which it touches. */
    static Patch of(Chunk chunk, Area whole) {
        return new Patch(
                chunk, Objects.requireNonNull(whole.intersection(chunk.pos().area())));
    }

    /** Returns how many tiles had the id {@code from}. */
    long replace(int layer, int from, int to) {
        char[] tiles = RawLayers.arrayOf(chunk, layer);
        if (tiles == null) {
            if (chunk.get(0, layer) != from) {
                return 0;
            }
            chunk.fill(area, layer, to);
            return area.tileCount();
        }
        int count = 0;
        for (int row = 0; row < area.height(); row++) {
            for (int place = startOf(row), end = place + area.width(); place < end; place++) {
                if (tiles[place] == from) {
                    chunk.set(place, layer, to);
                    count++;
                }
            }
        }
        return count;
    }

    void copyFrom(Patch source, int layer) {
        char[] from = RawLayers.arrayOf(source.chunk, layer);
        if (from == null) {
            chunk.fill(area, layer, source.chunk.get(0, layer));
        } else if (!sameAs(source, layer)) {
            char[] to = RawLayers.forWriting(chunk, layer);
            for (int row = 0; row < area.height(); row++) {
                System.arraycopy(from, source.startOf(row), to, startOf(row), area.width());
            }
        }
    }

    boolean sameAs(Patch other, int layer) {
        if (RawLayers.arrayOf(chunk, layer) == null && RawLayers.arrayOf(other.chunk, layer) == null) {
            return chunk.get(0, layer) == other.chunk.get(0, layer);
        }
        char[] ours = RawLayers.forReading(chunk, layer);
        char[] theirs = RawLayers.forReading(other.chunk, layer);
        return nextDifference(ours, theirs, other.startOf(0), 0) == NONE;
    }

    /** Visits the tiles that differ, with this patch's coordinates and the other's id. */
    void forEachDifference(Patch other, int layer, TileVisitor visitor) {
        if (sameAs(other, layer)) {
            return;
        }
        char[] ours = RawLayers.forReading(chunk, layer);
        char[] theirs = RawLayers.forReading(other.chunk, layer);
        int theirStart = other.startOf(0);
        int offset = nextDifference(ours, theirs, theirStart, 0);
        for (; offset != NONE; offset = nextDifference(ours, theirs, theirStart, offset + 1)) {
            int id = theirs[theirStart + offset];
            visitor.visit(area.x() + offset % CHUNK_SIZE, area.y() + offset / CHUNK_SIZE, layer, id);
        }
    }

    void forEachNonEmpty(int layer, TileVisitor visitor) {
        if (RawLayers.isAll(chunk, layer, Palette.EMPTY)) {
            return;
        }
        char[] tiles = RawLayers.forReading(chunk, layer);
        for (int row = 0; row < area.height(); row++) {
            for (int column = 0; column < area.width(); column++) {
                int id = tiles[startOf(row) + column];
                if (id != Palette.EMPTY) {
                    visitor.visit(area.x() + column, area.y() + row, layer, id);
                }
            }
        }
    }

    // Starting a compare costs more than a row does (AreaBenchmark). So if the patches take the same columns of their
    // chunks, where the tiles between the rows are likely to be equal too, one compare runs on through those.
    private int nextDifference(char[] ours, char[] theirs, int theirStart, int fromOffset) {
        int start = startOf(0);
        boolean sameColumns = (start - theirStart) % CHUNK_SIZE == 0;
        int end = (area.height() - 1) * CHUNK_SIZE + area.width();
        int offset = fromOffset;
        while (offset < end) {
            int stop = sameColumns ? end : offset / CHUNK_SIZE * CHUNK_SIZE + area.width();
            int equal =
                    Arrays.mismatch(ours, start + offset, start + stop, theirs, theirStart + offset, theirStart + stop);
            if (equal >= 0 && (offset + equal) % CHUNK_SIZE < area.width()) {
                return offset + equal;
            }
            int lastCompared = equal < 0 ? stop - 1 : offset + equal;
            offset = (lastCompared / CHUNK_SIZE + 1) * CHUNK_SIZE;
        }
        return NONE;
    }

    private int startOf(int row) {
        return Grid.placeOf(area.x(), area.y()) + row * CHUNK_SIZE;
    }
}
