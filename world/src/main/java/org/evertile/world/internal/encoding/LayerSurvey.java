package org.evertile.world.internal.encoding;

import static org.evertile.world.coordinates.Grid.CHUNK_SIZE;
import static org.evertile.world.coordinates.Grid.CHUNK_TILES;

import it.unimi.dsi.fastutil.chars.CharArrayList;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * What the encoder must know of a mixed layer. The <em>background</em> is its commonest id, which comes first in its
 * palette, and the <em>foreground</em> is all other tiles. An <em>edge</em> is a tile that differs from the one above
 * it, or in the top row from the background.
 *
 * <p>Most tiles repeat the one above. Those are skipped with vector compares and never looked up, so the cost follows
 * the number of edges (CodecBenchmark).
 */
final class LayerSurvey {
    private final char[] tiles;
    private final CharArrayList palette = new CharArrayList();
    private final Int2IntOpenHashMap indexes = new Int2IntOpenHashMap();
    private final IntArrayList counts = new IntArrayList();
    private final CharArrayList edges = new CharArrayList(256);
    private final int foregroundCount;

    LayerSurvey(char[] tiles) {
        this.tiles = tiles;
        indexes.defaultReturnValue(-1);
        countAlongEdges();
        int commonest = 0;
        for (int index = 1; index < counts.size(); index++) {
            commonest = counts.getInt(index) > counts.getInt(commonest) ? index : commonest;
        }
        foregroundCount = CHUNK_TILES - counts.getInt(commonest);
        makeBackground(commonest);
    }

    int paletteSize() {
        return palette.size();
    }

    int idAt(int index) {
        return palette.getChar(index);
    }

    /** The palette index of the tile at a place. */
    int indexAt(int place) {
        return indexes.get(tiles[place]);
    }

    int edgeCount() {
        return edges.size();
    }

    char[] edges() {
        return edges.toCharArray();
    }

    int foregroundCount() {
        return foregroundCount;
    }

    char[] foreground() {
        char background = palette.getChar(0);
        var places = new char[foregroundCount];
        for (int place = 0, found = 0; found < places.length; place++) {
            if (tiles[place] != background) {
                places[found++] = (char) place;
            }
        }
        return places;
    }

    // A tile is counted as if it reached down to the last row, until an edge below it takes the rest of the column.
    private void countAlongEdges() {
        var above = new int[CHUNK_SIZE];
        for (int column = 0; column < CHUNK_SIZE; column++) {
            above[column] = enter(tiles[column]);
            counts.elements()[above[column]] += CHUNK_SIZE;
        }
        for (int place = nextEdge(CHUNK_SIZE); place < CHUNK_TILES; place = nextEdge(place + 1)) {
            int column = place % CHUNK_SIZE;
            int rowsLeft = CHUNK_SIZE - place / CHUNK_SIZE;
            counts.elements()[above[column]] -= rowsLeft;
            above[column] = enter(tiles[place]);
            counts.elements()[above[column]] += rowsLeft;
            edges.add((char) place);
        }
    }

    private int nextEdge(int from) {
        int skipped = Arrays.mismatch(tiles, from, CHUNK_TILES, tiles, from - CHUNK_SIZE, CHUNK_TILES - CHUNK_SIZE);
        return skipped < 0 ? CHUNK_TILES : from + skipped;
    }

    private int enter(char id) {
        int index = indexes.get(id);
        if (index < 0) {
            index = palette.size();
            indexes.put(id, index);
            palette.add(id);
            counts.add(0);
        }
        return index;
    }

    private void makeBackground(int index) {
        char background = palette.set(index, palette.getChar(0));
        indexes.put(palette.set(0, background), index);
        indexes.put(background, 0);
        var topEdges = new CharArrayList(CHUNK_SIZE);
        for (char place = 0; place < CHUNK_SIZE; place++) {
            if (tiles[place] != background) {
                topEdges.add(place);
            }
        }
        edges.addElements(0, topEdges.elements(), 0, topEdges.size());
    }
}
