package org.evertile.world.internal.encoding;

import static org.evertile.world.coordinates.Grid.CHUNK_SIZE;
import static org.evertile.world.coordinates.Grid.CHUNK_TILES;

import it.unimi.dsi.fastutil.bytes.ByteArrayList;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.evertile.world.chunk.Chunk;
import org.evertile.world.internal.layers.FlatLayers;

/** Writes one chunk's content. */
final class ChunkEncoder {
    private final ByteArrayList out = new ByteArrayList(1024);

    byte[] encode(Chunk chunk) {
        int layerCount = chunk.layerCount();
        while (layerCount > 0 && isEmpty(chunk, layerCount - 1)) {
            layerCount--;
        }
        out.add((byte) layerCount);
        for (int layer = 0; layer < layerCount; layer++) {
            char[] tiles = FlatLayers.arrayOf(chunk, layer);
            if (tiles == null) {
                writeUint(1);
                writeUint(chunk.get(0, layer));
            } else {
                writeLayer(tiles);
            }
        }
        return out.toByteArray();
    }

    private static boolean isEmpty(Chunk chunk, int layer) {
        char[] tiles = FlatLayers.arrayOf(chunk, layer);
        return chunk.get(0, layer) == 0
                && (tiles == null || Arrays.equals(tiles, 0, CHUNK_TILES - 1, tiles, 1, CHUNK_TILES));
    }

    private void writeLayer(char[] tiles) {
        var counts = new Int2IntOpenHashMap();
        var palette = new IntArrayList();
        for (char id : tiles) {
            if (counts.addTo(id, 1) == 0) {
                palette.add(id);
            }
        }
        palette.sort((a, b) -> counts.get(b) - counts.get(a));
        writeUint(palette.size());
        for (int i = 0; i < palette.size(); i++) {
            writeUint(palette.getInt(i));
            counts.put(palette.getInt(i), i);
        }
        if (palette.size() == 1) {
            return;
        }
        int start = out.size();
        writeTokens(tiles, 0, palette.getInt(0), counts);
        int middle = out.size();
        writeTokens(tiles, 1, palette.getInt(0), counts);
        if (out.size() - middle < middle - start) {
            out.removeElements(start, middle);
        } else {
            out.size(middle);
        }
    }

    private void writeTokens(char[] tiles, int mode, int background, Int2IntOpenHashMap indexes) {
        out.add((byte) mode);
        int skipped = 0;
        for (int place = 0; place < CHUNK_TILES; place++) {
            if (tiles[place] == (mode == 1 && place >= CHUNK_SIZE ? tiles[place - CHUNK_SIZE] : background)) {
                skipped++;
            } else {
                writeUint(skipped * indexes.size() + indexes.get(tiles[place]));
                skipped = 0;
            }
        }
        if (skipped > 0) {
            writeUint(skipped * indexes.size());
        }
    }

    private void writeUint(int value) {
        for (; value >= 0x80; value >>>= 7) {
            out.add((byte) (value | 0x80));
        }
        out.add((byte) value);
    }
}
