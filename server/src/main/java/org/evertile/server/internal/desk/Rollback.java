package org.evertile.server.internal.desk;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.evertile.server.internal.rules.RefusedException;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.coordinates.Grid;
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
    private static final int MAX_STROKES = 100_000;

    /** The selections are taken together, so vandals who took turns on a tile cannot shield each other. */
    static Rollback plan(History history, Selection... selections) {
        List<ChunkPos> chunks = Stream.of(selections)
                .flatMap(selection -> history.chunksWith(selection, MAX_CHUNKS + 1).stream())
                .distinct()
                .toList();
        requireAtMost(MAX_CHUNKS, chunks.size());
        var strokes = new ArrayList<Stroke>();
        long spared = 0;
        for (ChunkPos chunk : chunks) {
            for (TileHistory tile : TileHistory.selected(history.of(chunk), List.of(selections))) {
                if (tile.isSpared()) {
                    spared++;
                } else if (tile.restored() != tile.present()) {
                    add(strokes, tile);
                }
            }
            requireAtMost(MAX_STROKES, strokes.size());
        }
        long tiles =
                strokes.stream().mapToLong(stroke -> stroke.area().tileCount()).sum();
        return new Rollback(strokes, tiles, spared);
    }

    /** Lengthens the last stroke if the tile is the next in its row and chunk, and changes in the same way. */
    private static void add(List<Stroke> strokes, TileHistory tile) {
        var area = new Area(tile.x(), tile.y(), 1, 1);
        if (!strokes.isEmpty() && tile.x() % Grid.CHUNK_SIZE != 0) {
            Stroke last = strokes.get(strokes.size() - 1);
            Area run = last.area();
            if (run.y() == tile.y()
                    && run.maxX() == tile.x() - 1
                    && last.equals(new Stroke(run, tile.layer(), tile.restored(), tile.present()))) {
                strokes.remove(strokes.size() - 1);
                area = new Area(run.x(), run.y(), run.width() + 1, 1);
            }
        }
        strokes.add(new Stroke(area, tile.layer(), tile.restored(), tile.present()));
    }

    private static void requireAtMost(int most, int count) {
        if (count > most) {
            throw new RefusedException("That is too much to roll back at once. Take it an area at a time.");
        }
    }
}
