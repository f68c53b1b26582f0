package org.evertile.world.internal.encoding;

import static org.evertile.world.coordinates.Grid.CHUNK_SIZE;
import static org.evertile.world.coordinates.Grid.CHUNK_TILES;

import it.unimi.dsi.fastutil.chars.CharArrayList;
import java.util.Arrays;

/**
 * What the encoder must know of a mixed layer. The <em>background</em> is its commonest id, which comes first in its
 * palette, and the <em>foreground</em> is all other tiles. An <em>edge</em> is a tile that differs from the one above
 * it, or in the top row from the background.
 *
 * <p>Most tiles repeat the one above, so only the edges are looked up and counted (CodecBenchmark).
 */
final class LayerSurvey {
    private final char[] tiles;
    private final char[] lowerEdges;
    private final CharArrayList palette = new CharArrayList();
    // Both by id. Ids are small numbers, so a table is cheaper than a hash map.
    private int[] counts = new int[CHUNK_SIZE];
    private final char[] indexes;
    private final char[] backgroundRow = new char[CHUNK_SIZE];
    private final char[] topEdges;

    /** {@code scratch} has room for a layer's places, and is shared with other surveys on this thread. */
    LayerSurvey(char[] tiles, char[] scratch) {
        this.tiles = tiles;
        int found = 0;
        for (int row = CHUNK_SIZE; row < CHUNK_TILES; row += CHUNK_SIZE) {
            found = findDifferences(row, tiles, row - CHUNK_SIZE, scratch, found);
        }
        lowerEdges = Arrays.copyOf(scratch, found);
        countAlongEdges();
        moveCommonestToFront();
        indexes = new char[counts.length];
        for (int index = 0; index < palette.size(); index++) {
            indexes[palette.getChar(index)] = (char) index;
        }
        Arrays.fill(backgroundRow, palette.getChar(0));
        topEdges = Arrays.copyOf(scratch, findDifferences(0, backgroundRow, 0, scratch, 0));
    }

    int paletteSize() {
        return palette.size();
    }

    int idAt(int index) {
        return palette.getChar(index);
    }

    /** The palette index of the tile at a place. */
    int indexAt(int place) {
        return indexes[tiles[place]];
    }

    int edgeCount() {
        return topEdges.length + lowerEdges.length;
    }

    char[] edges() {
        char[] places = Arrays.copyOf(topEdges, edgeCount());
        System.arraycopy(lowerEdges, 0, places, topEdges.length, lowerEdges.length);
        return places;
    }

    int foregroundCount() {
        return CHUNK_TILES - counts[palette.getChar(0)];
    }

    char[] foreground() {
        var places = new char[foregroundCount() + 1];
        int found = 0;
        for (int row = 0; row < CHUNK_TILES; row += CHUNK_SIZE) {
            found = findDifferences(row, backgroundRow, 0, places, found);
        }
        return Arrays.copyOf(places, found);
    }

    /** Appends the places at which a row differs from another, and may scribble on the entry after them. */
    private int findDifferences(int row, char[] other, int otherRow, char[] places, int count) {
        if (Arrays.equals(tiles, row, row + CHUNK_SIZE, other, otherRow, otherRow + CHUNK_SIZE)) {
            return count;
        }
        int found = count;
        for (int column = 0; column < CHUNK_SIZE; column++) {
            // Each place is written, and kept only if the tiles differ: trees stand at random, and would defeat an
            // "if".
            places[found] = (char) (row + column);
            found += -(tiles[row + column] ^ other[otherRow + column]) >>> 31;
        }
        return found;
    }

    // A tile is counted as if it reached down to the last row, until an edge below it takes the rest of the column.
    private void countAlongEdges() {
        for (int place = 0; place < CHUNK_SIZE; place++) {
            count(tiles[place], CHUNK_SIZE);
        }
        for (char place : lowerEdges) {
            int rowsLeft = CHUNK_SIZE - place / CHUNK_SIZE;
            counts[tiles[place - CHUNK_SIZE]] -= rowsLeft;
            count(tiles[place], rowsLeft);
        }
    }

    private void count(char id, int amount) {
        if (id >= counts.length) {
            counts = Arrays.copyOf(counts, Integer.highestOneBit(id) * 2);
        }
        if (counts[id] == 0) {
            palette.add(id);
        }
        counts[id] += amount;
    }

    private void moveCommonestToFront() {
        int commonest = 0;
        for (int index = 1; index < palette.size(); index++) {
            if (counts[palette.getChar(index)] > counts[palette.getChar(commonest)]) {
                commonest = index;
            }
        }
        palette.set(0, palette.set(commonest, palette.getChar(0)));
    }
}
