package org.evertile.world.internal.tiled;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.evertile.world.chunk.Chunk;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.tile.Palette;
import org.jspecify.annotations.Nullable;

/** The tiles that an export takes. Chunks are read twice, to survey and to write, so that none has to be kept. */
final class ExportedLand {
    /** The side of a chunk of Tiled's. */
    private static final int PIECE = 16;

    final BitSet usedLayers = new BitSet();
    final BitSet usedIds = new BitSet();

    private final StoredLand land;
    private final @Nullable Area area;
    private final List<ChunkPos> chunks;
    private final IntSummaryStatistics xs = new IntSummaryStatistics();
    private final IntSummaryStatistics ys = new IntSummaryStatistics();

    private interface Visitor {
        void visit(int x, int y, int id);
    }

    /** An area, or for null every stored chunk. */
    ExportedLand(StoredLand land, @Nullable Area area) {
        this.land = land;
        this.area = area;
        chunks = area == null
                ? land.storedChunks(TiledMap.MAX_CHUNKS + 1)
                : StreamSupport.stream(area.chunks().spliterator(), false)
                        .limit(TiledMap.MAX_CHUNKS + 1)
                        .toList();
        if (chunks.size() > TiledMap.MAX_CHUNKS) {
            throw new MapException(
                    "A map may touch %s chunks of 64x64 tiles, and this is more. Export it in parts, with --area."
                            .formatted(TiledMap.MAX_CHUNKS));
        }
        chunks.forEach(pos -> survey(land.at(pos)));
    }

    long tiles() {
        return xs.getCount();
    }

    boolean liesIn(Area bounds) {
        return tiles() == 0 || (bounds.contains(xs.getMin(), ys.getMin()) && bounds.contains(xs.getMax(), ys.getMax()));
    }

    /** Gives each layer, by its number, its data as one block. */
    void writeFinite(Map<Integer, ObjectNode> layers, Area bounds, IntUnaryOperator gidOf) {
        var blocks = new HashMap<Integer, Block>();
        layers.keySet().forEach(layer -> blocks.put(layer, new Block(bounds)));
        chunks.stream()
                .map(land::at)
                .forEach(chunk -> blocks.forEach((layer, block) -> copy(chunk, layer, block, gidOf)));
        layers.forEach((layer, node) ->
                node.put("data", Objects.requireNonNull(blocks.get(layer)).packed()));
    }

    /** Gives each layer, by its number, the pieces in which it has any tile. */
    void writeInfinite(Map<Integer, ObjectNode> layers, IntUnaryOperator gidOf) {
        layers.values().forEach(node -> node.putArray("chunks"));
        for (ChunkPos pos : chunks) {
            Chunk chunk = land.at(pos);
            for (int y = 0; y < Grid.CHUNK_SIZE; y += PIECE) {
                for (int x = 0; x < Grid.CHUNK_SIZE; x += PIECE) {
                    var piece = new Area(pos.area().x() + x, pos.area().y() + y, PIECE, PIECE);
                    layers.forEach((layer, node) -> addPiece(node, copy(chunk, layer, new Block(piece), gidOf)));
                }
            }
        }
    }

    private static void addPiece(ObjectNode layer, Block piece) {
        if (Arrays.stream(piece.gids).anyMatch(gid -> gid != 0)) {
            layer.withArrayProperty("chunks")
                    .addObject()
                    .put("x", piece.area.x())
                    .put("y", piece.area.y())
                    .put("width", PIECE)
                    .put("height", PIECE)
                    .put("data", piece.packed());
        }
    }

    private Block copy(Chunk chunk, int layer, Block block, IntUnaryOperator gidOf) {
        Area to = block.area;
        visit(
                chunk,
                layer,
                to,
                (x, y, id) -> block.gids[(y - to.y()) * to.width() + (x - to.x())] = gidOf.applyAsInt(id));
        return block;
    }

    private void survey(Chunk chunk) {
        IntStream.range(0, chunk.layerCount())
                .forEach(layer -> visit(chunk, layer, chunk.pos().area(), (x, y, id) -> {
                    usedLayers.set(layer);
                    usedIds.set(id);
                    xs.accept(x);
                    ys.accept(y);
                }));
    }

    /** The tiles that are not empty, as far as they are exported. */
    private void visit(Chunk chunk, int layer, Area within, Visitor visitor) {
        Area part = chunk.pos().area().intersection(within);
        if (part != null && area != null) {
            part = part.intersection(area);
        }
        for (int i = 0; part != null && i < part.tileCount(); i++) {
            int x = part.x() + i % part.width();
            int y = part.y() + i / part.width();
            int id = chunk.get(Grid.placeOf(x, y), layer);
            if (id != Palette.EMPTY) {
                visitor.visit(x, y, id);
            }
        }
    }
}
