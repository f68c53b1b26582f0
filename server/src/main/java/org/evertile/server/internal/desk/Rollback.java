package org.evertile.server.internal.desk;

import it.unimi.dsi.fastutil.ints.Int2ObjectAVLTreeMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectSortedMap;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.evertile.server.internal.rules.RefusedException;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.internal.store.Edit;
import org.evertile.world.internal.store.History;
import org.evertile.world.internal.store.Selection;
import org.evertile.world.internal.store.Stroke;

/**
 * What it takes to undo some of the history.
 *
 * @param tiles how many would change
 * @param spared how many of the selected tiles are left alone, because somebody else has changed them since
 */
public record Rollback(List<Stroke> strokes, long tiles, long spared) {
    private static final int MAX_CHUNKS = 2048;
    public static final int MAX_STROKES = 100_000;
    /** The history is in the order of commits, and a clock can be set back. So it is read this much farther than needed. */
    private static final long CLOCK_SLACK_MILLIS = TimeUnit.HOURS.toMillis(2);

    /**
     * The selections may differ in their authors, and are taken together: so vandals who took turns on a tile cannot shield
     * each other.
     */
    static Rollback plan(History history, Selection... selections) {
        List<ChunkPos> chunks = Stream.of(selections)
                .flatMap(selection -> history.chunksWith(selection, MAX_CHUNKS + 1).stream())
                .distinct()
                .toList();
        requireAtMost(MAX_CHUNKS, chunks.size());
        var strokes = new ArrayList<Stroke>();
        long spared = 0;
        for (ChunkPos chunk : chunks) {
            for (Int2ObjectMap.Entry<TileHistory> entry :
                    judge(history, chunk, selections).int2ObjectEntrySet()) {
                TileHistory tile = entry.getValue();
                if (tile.isSpared()) {
                    spared++;
                } else if (tile.restored != tile.present) {
                    add(strokes, chunk.area(), entry.getIntKey(), tile);
                }
            }
            requireAtMost(MAX_STROKES, strokes.size());
        }
        long tiles =
                strokes.stream().mapToLong(stroke -> stroke.area().tileCount()).sum();
        return new Rollback(strokes, tiles, spared);
    }

    /** The chunk's edited tiles within the selected area, by layer and then by place. */
    private static Int2ObjectSortedMap<TileHistory> judge(History history, ChunkPos chunk, Selection[] selections) {
        var tiles = new Int2ObjectAVLTreeMap<TileHistory>();
        var inDoubt = new HashSet<TileHistory>();
        Area scope = Objects.requireNonNullElse(selections[0].area(), chunk.area());
        history.walkBack(chunk, edit -> {
            boolean selected = Stream.of(selections).anyMatch(selection -> takes(selection, edit));
            Area area = edit.area();
            for (int i = 0; i < edit.before().length; i++) {
                int x = area.x() + i % area.width();
                int y = area.y() + i / area.width();
                if (scope.contains(x, y)) {
                    TileHistory tile = tiles.computeIfAbsent(
                            edit.layer() * Grid.CHUNK_TILES + Grid.placeOf(x, y), key -> new TileHistory(edit.after()));
                    tile.meet(edit, edit.before()[i], selected);
                    if (tile.isInDoubt()) {
                        inDoubt.add(tile);
                    } else {
                        inDoubt.remove(tile);
                    }
                }
            }
            return edit.timeMillis() + CLOCK_SLACK_MILLIS >= selections[0].sinceMillis() || !inDoubt.isEmpty();
        });
        return tiles;
    }

    /** To take back everyone's edits is not to take back the rollbacks among them: that would bring older vandalism back. */
    private static boolean takes(Selection selection, Edit edit) {
        return (!edit.restores() || selection.author() != null || selection.operation() != null)
                && (selection.author() == null || selection.author() == edit.author())
                && (selection.operation() == null || selection.operation() == edit.operation())
                && selection.sinceMillis() <= edit.timeMillis()
                && edit.timeMillis() <= selection.untilMillis();
    }

    /** Lengthens the last stroke if the tile is the next in its row and chunk, and changes in the same way. */
    private static void add(List<Stroke> strokes, Area chunk, int key, TileHistory tile) {
        int layer = key / Grid.CHUNK_TILES;
        int column = key % Grid.CHUNK_SIZE;
        var area = new Area(chunk.x() + column, chunk.y() + key % Grid.CHUNK_TILES / Grid.CHUNK_SIZE, 1, 1);
        if (!strokes.isEmpty() && column > 0) {
            Stroke last = strokes.get(strokes.size() - 1);
            Area run = last.area();
            if (run.y() == area.y()
                    && run.maxX() == area.x() - 1
                    && last.equals(new Stroke(run, layer, tile.restored, tile.present))) {
                strokes.remove(strokes.size() - 1);
                area = new Area(run.x(), run.y(), run.width() + 1, 1);
            }
        }
        strokes.add(new Stroke(area, layer, tile.restored, tile.present));
    }

    private static void requireAtMost(int most, int count) {
        if (count > most) {
            throw new RefusedException("That is too much to roll back at once. Take it an area at a time.");
        }
    }
}
