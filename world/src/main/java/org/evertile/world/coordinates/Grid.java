package org.evertile.world.coordinates;

/** The sizes of chunks, cells and tiles, and the conversions between them. None of them allocates. */
public final class Grid {
    private static final int CHUNK_SHIFT = 6;
    private static final int CELL_SHIFT = 5;

    /** Tiles along one side of a chunk. */
    public static final int CHUNK_SIZE = 1 << CHUNK_SHIFT;
    /** Tiles in one layer of a chunk. */
    public static final int CHUNK_TILES = CHUNK_SIZE * CHUNK_SIZE;
    /** Tiles along one side of a cell. */
    public static final int CELL_SIZE = 1 << CELL_SHIFT;
    /** Position units along one side of a tile. */
    public static final int UNITS_PER_TILE = 240;
    /** The most layers that a world can have. */
    public static final int MAX_LAYERS = 64;
    /** The first position of the first tile. */
    public static final long MIN_POSITION = (long) Integer.MIN_VALUE * UNITS_PER_TILE;
    /** The last position of the last tile. */
    public static final long MAX_POSITION = (Integer.MAX_VALUE + 1L) * UNITS_PER_TILE - 1;

    // 2^64 divided by the golden ratio, and its inverse modulo 2^64.
    private static final long SPREAD = 0x9E3779B97F4A7C15L;
    private static final long UNSPREAD = 0xF1DE83E19937733DL;

    private Grid() {}

    /** The chunk column or row of a tile column or row. */
    public static int chunkOf(int tile) {
        // A shift rounds down. Division rounds toward zero and would put -1 in chunk 0.
        return tile >> CHUNK_SHIFT;
    }

    /** The cell column or row of a tile column or row. */
    public static int cellOf(int tile) {
        return tile >> CELL_SHIFT;
    }

    /**
     * The tile column or row in which a position lies.
     *
     * @throws IllegalArgumentException if the position is past the edge of the world
     */
    public static int tileOf(long position) {
        checkPosition(position);
        return (int) Math.floorDiv(position, UNITS_PER_TILE);
    }

    /** The index of a tile within its chunk: row by row, from 0 to 4095. */
    public static int placeOf(int x, int y) {
        return (x & (CHUNK_SIZE - 1)) | (y & (CHUNK_SIZE - 1)) << CHUNK_SHIFT;
    }

    /** Packs two coordinates into a key for a hash map. Keys have no useful order, and are not for storing. */
    public static long key(int x, int y) {
        // Long.hashCode XORs the two halves, so without the stirring the whole diagonal would hash to 0.
        return stir((long) x << Integer.SIZE | Integer.toUnsignedLong(y), SPREAD);
    }

    /** The {@code x} that went into a {@linkplain #key key}. */
    public static int keyX(long key) {
        return (int) (stir(key, UNSPREAD) >> Integer.SIZE);
    }

    /** The {@code y} that went into a {@linkplain #key key}. */
    public static int keyY(long key) {
        return (int) stir(key, UNSPREAD);
    }

    // The middle step undoes itself, so stirring by the inverse factor gives the bits back.
    private static long stir(long bits, long factor) {
        long product = bits * factor;
        return (product ^ (product >>> Integer.SIZE)) * factor;
    }

    static void checkPosition(long position) {
        if (position < MIN_POSITION || position > MAX_POSITION) {
            throw new IllegalArgumentException("Position " + position + " is past the edge of the world. Keep it from "
                    + MIN_POSITION + " to " + MAX_POSITION + ".");
        }
    }
}
