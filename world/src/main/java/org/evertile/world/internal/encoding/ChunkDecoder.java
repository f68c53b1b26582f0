package org.evertile.world.internal.encoding;

import static org.evertile.world.coordinates.Grid.CHUNK_SIZE;
import static org.evertile.world.coordinates.Grid.CHUNK_TILES;

import org.evertile.world.chunk.Chunk;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.internal.layers.RawLayers;

/** Reads one chunk's content, trusting none of it. */
final class ChunkDecoder {
    private static final int MAX_UINT_BYTES = 5;

    private final ChunkPos pos;
    private final byte[] content;
    private int offset;

    ChunkDecoder(ChunkPos pos, byte[] content) {
        this.pos = pos;
        this.content = content;
    }

    Chunk decode(int minLayerCount) {
        int layerCount = within(0, Grid.MAX_LAYERS, readByte(), "the number of layers");
        var chunk = new Chunk(pos, Math.max(layerCount, minLayerCount));
        for (int layer = 0; layer < layerCount; layer++) {
            char[] palette = readPalette();
            chunk.fill(layer, palette[0]);
            if (palette.length > 1) {
                readTiles(palette, RawLayers.forWriting(chunk, layer));
            }
        }
        if (offset < content.length) {
            throw malformed("bytes are left over");
        }
        return chunk;
    }

    private char[] readPalette() {
        var palette = new char[within(1, CHUNK_TILES, readUint(), "the length of a palette")];
        for (int i = 0; i < palette.length; i++) {
            palette[i] = (char) within(0, Character.MAX_VALUE, readUint(), "a tile id");
        }
        return palette;
    }

    // The tiles start as palette[0] all over, so skipping the background takes no work.
    private void readTiles(char[] palette, char[] tiles) {
        int mode = within(ChunkCodec.SKIP_BACKGROUND, ChunkCodec.SKIP_REPEATS, readByte(), "a mode");
        int place = 0;
        while (place < CHUNK_TILES) {
            long token = readUint();
            int end = place + within(0, CHUNK_TILES - place, token / palette.length, "the length of a run");
            if (mode == ChunkCodec.SKIP_REPEATS) {
                repeatRowAbove(tiles, place, end);
            }
            if (end < CHUNK_TILES) {
                tiles[end] = palette[(int) (token % palette.length)];
            }
            place = end + 1;
        }
    }

    // At most a row at a time, because each row is copied from the one just written.
    private static void repeatRowAbove(char[] tiles, int from, int to) {
        for (int place = Math.max(from, CHUNK_SIZE); place < to; place += CHUNK_SIZE) {
            System.arraycopy(tiles, place - CHUNK_SIZE, tiles, place, Math.min(CHUNK_SIZE, to - place));
        }
    }

    private long readUint() {
        long value = 0;
        for (int i = 0; i < MAX_UINT_BYTES; i++) {
            int next = readByte();
            value |= (next & 0x7FL) << (7 * i);
            if (next < 0x80) {
                return value;
            }
        }
        throw malformed("a number is longer than " + MAX_UINT_BYTES + " bytes");
    }

    private int readByte() {
        if (offset == content.length) {
            throw malformed("it ends too soon");
        }
        return Byte.toUnsignedInt(content[offset++]);
    }

    private int within(int min, int max, long value, String what) {
        if (value < min || value > max) {
            throw malformed(what + " is " + value + ", but must be " + min + " to " + max);
        }
        return (int) value;
    }

    private IllegalArgumentException malformed(String cause) {
        return new IllegalArgumentException("The content of chunk " + pos.x() + "," + pos.y() + " is damaged at byte "
                + offset + ": " + cause + ".");
    }
}
