package org.evertile.world.tile;

import java.util.List;

/**
 * A tile's name, taken apart: {@code wall|hd} is {@code wall}, flipped horizontally and diagonally.
 *
 * @param flips the sum of 1 for horizontal, 2 for vertical and 4 for diagonal
 */
public record TileName(String base, int flips) {
    // Indexed by flips. One spelling for each, so that one picture has one id.
    private static final List<String> SUFFIXES = List.of("", "|h", "|v", "|hv", "|d", "|hd", "|vd", "|hvd");

    /** Refuses parts that make no name with an {@link IllegalArgumentException}. */
    public TileName {
        if (base.isEmpty() || base.contains("|")) {
            throw new IllegalArgumentException(
                    "\"" + base + "\" cannot name a tile. Use at least one character, and no \"|\".");
        }
        if (flips < 0 || flips >= SUFFIXES.size()) {
            throw new IllegalArgumentException("Tile \"" + base + "\" has flips " + flips + ". Use 0 to 7.");
        }
    }

    /**
     * The reverse of {@link #toString()}.
     *
     * @throws IllegalArgumentException if the name is malformed
     */
    public static TileName parse(String name) {
        int bar = name.indexOf('|');
        if (bar < 0) {
            return new TileName(name, 0);
        }
        int flips = SUFFIXES.indexOf(name.substring(bar));
        if (flips < 0) {
            throw new IllegalArgumentException("The tile name \"" + name
                    + "\" has unknown flips. After \"|\", write any of h, v and d, in that order.");
        }
        return new TileName(name.substring(0, bar), flips);
    }

    @Override
    public String toString() {
        return base + SUFFIXES.get(flips);
    }
}
