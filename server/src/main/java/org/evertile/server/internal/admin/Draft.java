package org.evertile.server.internal.admin;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.evertile.server.internal.catalog.Catalog;
import org.evertile.server.internal.desk.Desk;
import org.evertile.server.internal.desk.Rollback;
import org.evertile.server.internal.lua.Land;
import org.evertile.server.internal.rules.RefusedException;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.internal.store.Stroke;
import org.jspecify.annotations.Nullable;

/** The console's land: a copy of each chunk that a script touches, with the script's writes, which nobody else sees. */
final class Draft implements Land {
    private static final int MAX_SHEETS = 2048;
    /** The desk takes only so many requests at once, and others need it too. */
    private static final int LAYERS_AT_ONCE = 4;

    /** Each costs a commit, and every player is sent all the definitions again. */
    private static final int MAX_NEW_TILES = 16;

    private final Desk desk;
    private final int layers;
    private final Map<ChunkPos, List<Sheet>> chunks = new LinkedHashMap<>();
    private @Nullable Area wanted;
    private int newTiles;

    Draft(Desk desk) {
        this.desk = desk;
        layers = desk.catalog().layerCount();
    }

    @Override
    public Catalog catalog() {
        return desk.catalog();
    }

    @Override
    public boolean needTile(String tile) {
        if (++newTiles > MAX_NEW_TILES) {
            throw new RefusedException(
                    "one script can bring %s tiles or flips into use that the world has never had. Split it up."
                            .formatted(MAX_NEW_TILES));
        }
        desk.idOf(tile);
        return true;
    }

    @Override
    public boolean need(Area area) {
        int missing = 0;
        for (ChunkPos pos : area.chunks()) {
            if (!chunks.containsKey(pos) && chunks.size() + ++missing > MAX_SHEETS / layers) {
                throw new RefusedException(
                        "one script can touch %s chunks of 64x64 tiles. Split it up.".formatted(MAX_SHEETS / layers));
            }
        }
        wanted = area;
        return missing == 0;
    }

    @Override
    public char[] read(Area area, int layer) {
        var ids = new char[area.width() * area.height()];
        area.chunks().forEach(pos -> sheet(pos, layer).read(partIn(pos, area), area, ids));
        return ids;
    }

    @Override
    public void fill(Area area, int layer, int tile) {
        area.chunks().forEach(pos -> sheet(pos, layer).fill(partIn(pos, area), tile));
    }

    /** Blocks until the land that the script waits for is at hand. */
    void fetch() {
        Area area = wholeChunks(Objects.requireNonNull(wanted));
        var ids = new ArrayList<char[]>();
        while (ids.size() < layers) {
            List<? extends Future<char[]>> asked = IntStream.range(ids.size(), layers)
                    .limit(LAYERS_AT_ONCE)
                    .mapToObj(layer -> desk.read(area, layer))
                    .toList();
            asked.forEach(answer ->
                    ids.add(Patience.await(answer, "The land could not be read in time. Nothing was written.")));
        }
        for (ChunkPos pos : area.chunks()) {
            chunks.computeIfAbsent(
                    pos,
                    absent -> IntStream.range(0, layers)
                            .mapToObj(layer -> new Sheet(pos.area(), layer, area, ids.get(layer)))
                            .toList());
        }
    }

    /** All that was written. Refuses more than one rollback could undo. */
    List<Stroke> strokes() {
        var strokes = new ArrayList<Stroke>();
        int toUndo = 0;
        for (Sheet sheet : chunks.values().stream().flatMap(List::stream).toList()) {
            strokes.addAll(sheet.strokes());
            toUndo += sheet.strokesToUndo();
            if (Math.max(strokes.size(), toUndo) > Rollback.MAX_STROKES) {
                throw new RefusedException(
                        "The script writes over %s separate runs of tiles, too many to undo. Nothing was written. Split it up."
                                .formatted(Rollback.MAX_STROKES));
            }
        }
        return strokes;
    }

    private Sheet sheet(ChunkPos pos, int layer) {
        return Objects.requireNonNull(chunks.get(pos)).get(layer);
    }

    private static Area partIn(ChunkPos pos, Area area) {
        return Objects.requireNonNull(area.intersection(pos.area()));
    }

    private static Area wholeChunks(Area area) {
        int last = Grid.CHUNK_SIZE - 1;
        int x = area.x() & ~last;
        int y = area.y() & ~last;
        return new Area(x, y, (area.maxX() | last) - x + 1, (area.maxY() | last) - y + 1);
    }
}
