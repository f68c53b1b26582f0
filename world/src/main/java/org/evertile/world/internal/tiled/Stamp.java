package org.evertile.world.internal.tiled;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.evertile.world.chunk.Chunk;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.coordinates.TilePos;
import org.evertile.world.internal.encoding.ChunkCodec;
import org.evertile.world.internal.store.Edit;
import org.evertile.world.internal.store.StoredChunk;
import org.evertile.world.tile.Palette;

/** A map's tiles as chunks, with a world's ids. Where the map is empty, it leaves the world as it is. */
final class Stamp {
    private static final int MAX_EDITS = 500_000;
    private static final int SIDE = Grid.CHUNK_SIZE;

    private final Map<ChunkPos, Chunk> chunks = new LinkedHashMap<>();
    private final int layerCount;
    private long tiles;

    Stamp(int layerCount) {
        this.layerCount = layerCount;
    }

    void add(Block block, int layer, IntUnaryOperator idOfGid) {
        Area area = block.area;
        for (int i = 0; i < block.gids.length; i++) {
            if (Gid.tile(block.gids[i]) != 0) {
                var at = new TilePos(area.x() + i % area.width(), area.y() + i / area.width());
                chunks.computeIfAbsent(ChunkPos.of(at), pos -> new Chunk(pos, layerCount))
                        .set(Grid.placeOf(at.x(), at.y()), layer, idOfGid.applyAsInt(block.gids[i]));
                tiles++;
            }
        }
    }

    long tiles() {
        return tiles;
    }

    /** The tile nearest to the middle of them all: on a scattered map, the middle itself may be a void. */
    Optional<TilePos> middle() {
        double x = taken().mapToInt(TilePos::x).average().orElse(0);
        double y = taken().mapToInt(TilePos::y).average().orElse(0);
        return taken().min(Comparator.comparingDouble(at -> (at.x() - x) * (at.x() - x) + (at.y() - y) * (at.y() - y)));
    }

    private Stream<TilePos> taken() {
        return chunks.values().stream().flatMap(chunk -> {
            Area area = chunk.pos().area();
            return IntStream.range(0, Grid.CHUNK_TILES)
                    .filter(place -> hasTile(chunk, place))
                    .mapToObj(place -> new TilePos(area.x() + place % SIDE, area.y() + place / SIDE));
        });
    }

    private boolean hasTile(Chunk chunk, int place) {
        for (int layer = 0; layer < layerCount; layer++) {
            if (chunk.get(place, layer) != Palette.EMPTY) {
                return true;
            }
        }
        return false;
    }

    /** The chunks of a world that has nothing else. */
    List<StoredChunk> alone(long epoch) {
        return chunks.values().stream().map(chunk -> stored(chunk, epoch)).toList();
    }

    /** Returns the chunks that change, and adds the edits that change them to a list. */
    List<StoredChunk> onto(StoredLand land, long epoch, long timeMillis, List<Edit> edits) {
        var changed = new ArrayList<StoredChunk>();
        for (Chunk wanted : chunks.values()) {
            Chunk chunk = land.at(wanted.pos());
            long version = chunk.version();
            for (int layer = 0; layer < layerCount; layer++) {
                for (int place = 0; place < Grid.CHUNK_TILES; place++) {
                    int tile = wanted.get(place, layer);
                    if (tile != Palette.EMPTY && tile != chunk.get(place, layer)) {
                        Area area = patchAt(wanted, place, layer);
                        char[] before = paint(chunk, area, layer, tile);
                        edits.add(
                                new Edit(epoch, edits.size() + 1, timeMillis, 0, 0, false, area, layer, before, tile));
                    }
                }
            }
            if (edits.size() > MAX_EDITS) {
                throw new MapException(("The map would add over %s edits to the history in one transaction."
                                + " Split it, or import it into a new world.")
                        .formatted(MAX_EDITS));
            }
            if (chunk.version() != version) {
                changed.add(stored(chunk, epoch));
            }
        }
        return changed;
    }

    /** A rectangle of one tile, as wide and then as high as it goes from its top left corner. */
    private static Area patchAt(Chunk chunk, int corner, int layer) {
        int tile = chunk.get(corner, layer);
        int width = 1;
        while (corner % SIDE + width < SIDE && chunk.get(corner + width, layer) == tile) {
            width++;
        }
        int height = 1;
        for (int row = corner + SIDE;
                row < Grid.CHUNK_TILES
                        && IntStream.range(row, row + width).allMatch(place -> chunk.get(place, layer) == tile);
                row += SIDE) {
            height++;
        }
        Area whole = chunk.pos().area();
        return new Area(whole.x() + corner % SIDE, whole.y() + corner / SIDE, width, height);
    }

    /** Returns the tiles that were there. */
    private static char[] paint(Chunk chunk, Area area, int layer, int tile) {
        var before = new char[(int) area.tileCount()];
        for (int i = 0; i < before.length; i++) {
            before[i] = (char)
                    chunk.set(Grid.placeOf(area.x() + i % area.width(), area.y() + i / area.width()), layer, tile);
        }
        return before;
    }

    private static StoredChunk stored(Chunk chunk, long epoch) {
        return new StoredChunk(chunk.pos(), epoch, ChunkCodec.encode(chunk));
    }
}
