package org.evertile.server.internal.region;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.internal.store.Stroke;

/** The writes to one layer of a neighbour's chunk that its owner has not yet confirmed. */
final class Sketch {
    private final char[] tiles = new char[Grid.CHUNK_TILES];
    private final BitSet unsent = new BitSet(Grid.CHUNK_TILES);
    private final BitSet sent = new BitSet(Grid.CHUNK_TILES);

    int over(int place, int under) {
        return unsent.get(place) || sent.get(place) ? tiles[place] : under;
    }

    void fill(Area part, int tile) {
        for (int row = 0; row < part.height(); row++) {
            int first = Grid.placeOf(part.x(), part.y() + row);
            Arrays.fill(tiles, first, first + part.width(), (char) tile);
            unsent.set(first, first + part.width());
        }
    }

    /** Adds what is unsent as strokes: a run of equal tiles each, or several that lie one under another. */
    void send(ChunkPos chunk, int layer, List<Stroke> strokes) {
        Area whole = chunk.area();
        int first = strokes.size();
        for (int start = unsent.nextSetBit(0), end; start >= 0; start = unsent.nextSetBit(end)) {
            end = start + 1;
            while (end % Grid.CHUNK_SIZE != 0 && unsent.get(end) && tiles[end] == tiles[start]) {
                end++;
            }
            var run =
                    new Area(whole.x() + start % Grid.CHUNK_SIZE, whole.y() + start / Grid.CHUNK_SIZE, end - start, 1);
            if (strokes.size() > first && continues(strokes.get(strokes.size() - 1), run, tiles[start])) {
                Area above = strokes.remove(strokes.size() - 1).area();
                run = new Area(above.x(), above.y(), above.width(), above.height() + 1);
            }
            strokes.add(new Stroke(run, layer, tiles[start], Stroke.ANYTHING));
        }
        sent.or(unsent);
        unsent.clear();
    }

    /** What was sent may not have been taken. */
    void sendAgain() {
        unsent.or(sent);
    }

    /** Returns whether nothing is left. */
    boolean rubOutSent() {
        sent.clear();
        return unsent.isEmpty();
    }

    private static boolean continues(Stroke stroke, Area run, int tile) {
        Area above = stroke.area();
        return stroke.tile() == tile
                && above.x() == run.x()
                && above.width() == run.width()
                && above.maxY() == run.y() - 1;
    }
}
