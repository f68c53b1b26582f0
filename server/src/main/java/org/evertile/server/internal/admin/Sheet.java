package org.evertile.server.internal.admin;

import static org.evertile.world.coordinates.Grid.CHUNK_SIZE;
import static org.evertile.world.coordinates.Grid.CHUNK_TILES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.internal.store.Stroke;

/** One layer of one chunk in a {@link Draft}: as it was read, and what has been written over that. */
final class Sheet {
    private final Area chunk;
    private final int layer;
    private final char[] before = new char[CHUNK_TILES];
    private final BitSet written = new BitSet();
    private char[] now = before;

    /** Takes its part of the ids of an area that covers it. */
    Sheet(Area chunk, int layer, Area whole, char[] ids) {
        this.chunk = chunk;
        this.layer = layer;
        copy(chunk, whole, ids, chunk, before);
    }

    /** Puts a part of this chunk in its place among the ids of the whole area. */
    void read(Area part, Area whole, char[] ids) {
        copy(part, chunk, now, whole, ids);
    }

    void fill(Area part, int tile) {
        if (written.isEmpty()) {
            now = before.clone();
        }
        for (int row = 0; row < part.height(); row++) {
            int start = Grid.placeOf(part.x(), part.y() + row);
            Arrays.fill(now, start, start + part.width(), (char) tile);
            written.set(start, start + part.width());
        }
    }

    /** What was written and nothing else, so that players' edits beside it stay, in rectangles. */
    List<Stroke> strokes() {
        var strokes = new ArrayList<Stroke>();
        var left = (BitSet) written.clone();
        for (int first = left.nextSetBit(0); first >= 0; first = left.nextSetBit(first)) {
            int width = run(left, first, CHUNK_SIZE - first % CHUNK_SIZE, now[first]);
            int height = 0;
            for (int start = first; run(left, start, width, now[first]) == width; start += CHUNK_SIZE) {
                left.clear(start, start + width);
                height++;
            }
            var area = new Area(chunk.x() + first % CHUNK_SIZE, chunk.y() + first / CHUNK_SIZE, width, height);
            strokes.add(new Stroke(area, layer, now[first], Stroke.ANYTHING));
        }
        return strokes;
    }

    /** A rollback takes a stroke for each run in a row that changed from one tile to one other. */
    int strokesToUndo() {
        return (int) written.stream()
                .filter(i -> now[i] != before[i])
                .filter(i -> i % CHUNK_SIZE == 0 || now[i] != now[i - 1] || before[i] != before[i - 1])
                .count();
    }

    private int run(BitSet left, int start, int most, char tile) {
        int length = 0;
        while (length < most && left.get(start + length) && now[start + length] == tile) {
            length++;
        }
        return length;
    }

    private static void copy(Area part, Area from, char[] source, Area to, char[] target) {
        for (int row = 0; row < part.height(); row++) {
            System.arraycopy(source, indexOf(part, row, from), target, indexOf(part, row, to), part.width());
        }
    }

    private static int indexOf(Area part, int row, Area whole) {
        return (part.y() - whole.y() + row) * whole.width() + (part.x() - whole.x());
    }
}
