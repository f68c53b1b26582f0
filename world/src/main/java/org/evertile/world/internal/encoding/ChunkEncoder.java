package org.evertile.world.internal.encoding;

import static org.evertile.world.coordinates.Grid.CHUNK_TILES;

import it.unimi.dsi.fastutil.bytes.ByteArrayList;
import org.evertile.world.chunk.Chunk;
import org.evertile.world.internal.layers.RawLayers;
import org.evertile.world.tile.Palette;

/** Writes one chunk's content, each layer in the mode that makes it smaller. */
final class ChunkEncoder {
    private final ByteArrayList out = new ByteArrayList(1024);
    private final char[] scratch = new char[CHUNK_TILES];

    byte[] encode(Chunk chunk) {
        int layerCount = chunk.layerCount();
        while (layerCount > 0 && RawLayers.isAll(chunk, layerCount - 1, Palette.EMPTY)) {
            layerCount--;
        }
        out.add((byte) layerCount);
        for (int layer = 0; layer < layerCount; layer++) {
            int first = chunk.get(0, layer);
            if (RawLayers.isAll(chunk, layer, first)) {
                writeUint(1);
                writeUint(first);
            } else {
                writeMixed(new LayerSurvey(RawLayers.forReading(chunk, layer), scratch));
            }
        }
        return out.toByteArray();
    }

    private void writeMixed(LayerSurvey layer) {
        writeUint(layer.paletteSize());
        for (int index = 0; index < layer.paletteSize(); index++) {
            writeUint(layer.idAt(index));
        }
        // The mode with fewer tokens goes first. A token takes at least a byte, which mostly rules the other one out.
        boolean patchy = layer.edgeCount() < layer.foregroundCount();
        int start = out.size();
        writeTokens(layer, patchy ? ChunkCodec.SKIP_REPEATS : ChunkCodec.SKIP_BACKGROUND);
        int middle = out.size();
        if (Math.max(layer.edgeCount(), layer.foregroundCount()) < middle - start) {
            writeTokens(layer, patchy ? ChunkCodec.SKIP_BACKGROUND : ChunkCodec.SKIP_REPEATS);
            if (out.size() - middle < middle - start) {
                out.removeElements(start, middle);
            } else {
                out.size(middle);
            }
        }
    }

    private void writeTokens(LayerSurvey layer, int mode) {
        out.add((byte) mode);
        char[] places = mode == ChunkCodec.SKIP_REPEATS ? layer.edges() : layer.foreground();
        int next = 0;
        for (char place : places) {
            writeUint((place - next) * layer.paletteSize() + layer.indexAt(place));
            next = place + 1;
        }
        if (next < CHUNK_TILES) {
            writeUint((CHUNK_TILES - next) * layer.paletteSize());
        }
    }

    private void writeUint(int value) {
        int rest = value;
        for (; rest >= 0x80; rest >>>= 7) {
            out.add((byte) (rest | 0x80));
        }
        out.add((byte) rest);
    }
}
