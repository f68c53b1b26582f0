package org.evertile.server.internal.desk;

import it.unimi.dsi.fastutil.ints.Int2ObjectAVLTreeMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.internal.store.Edit;
import org.evertile.world.internal.store.Selection;

/** The edits of one tile on one layer, and what a rollback makes of them. */
record TileHistory(int x, int y, int layer, int present, int restored, boolean isSpared) {
    /** The tiles of a chunk that a selected edit has touched, layer by layer and row by row. */
    static List<TileHistory> selected(List<Edit> edits, List<Selection> selections) {
        var byTile = new Int2ObjectAVLTreeMap<List<Edit>>();
        for (Edit edit : edits) {
            for (Selection selection : selections) {
                Area within =
                        selection.area() == null ? edit.area() : edit.area().intersection(selection.area());
                if (within != null && takes(selection, edit)) {
                    forEachTile(
                            within, edit.layer(), key -> byTile.computeIfAbsent(key, unknown -> new ArrayList<>(2)));
                }
            }
        }
        Predicate<Edit> isSelected = edit -> selections.stream().anyMatch(selection -> takes(selection, edit));
        for (Edit edit : edits) {
            forEachTile(
                    edit.area(),
                    edit.layer(),
                    key -> Optional.ofNullable(byTile.get(key)).ifPresent(own -> own.add(edit)));
        }
        return byTile.int2ObjectEntrySet().stream()
                .map(tile -> judge(tile.getIntKey() % Grid.CHUNK_TILES, tile.getValue(), isSelected))
                .toList();
    }

    /**
     * Takes selected edits off the top of the tile's history, down to the first that is somebody else's.
     *
     * <p>An earlier rollback is nobody's work. It is skipped, along with the edits that it undid: otherwise a vandal
     * could hide for good under another vandal who has been rolled back.
     */
    private static TileHistory judge(int place, List<Edit> edits, Predicate<Edit> isSelected) {
        Edit newest = edits.get(edits.size() - 1);
        Area chunk = newest.chunk().area();
        int x = chunk.x() + place % Grid.CHUNK_SIZE;
        int y = chunk.y() + place / Grid.CHUNK_SIZE;
        int restored = newest.after();
        boolean tookAny = false;
        int top = edits.size() - 1;
        for (; top >= 0; top--) {
            Edit edit = edits.get(top);
            if (isSelected.test(edit)) {
                restored = before(edit, x, y);
                tookAny = true;
            } else if (edit.restores()) {
                top = undoneBy(top, edits, x, y);
            } else {
                break;
            }
        }
        boolean buried = !tookAny && edits.subList(0, Math.max(0, top)).stream().anyMatch(isSelected);
        return new TileHistory(x, y, newest.layer(), newest.after(), restored, buried);
    }

    /** The last edit before a rollback to be made over the tile that the rollback put back. */
    private static int undoneBy(int rollback, List<Edit> edits, int x, int y) {
        int undone = rollback - 1;
        while (undone >= 0
                && before(edits.get(undone), x, y) != edits.get(rollback).after()) {
            undone--;
        }
        return undone;
    }

    static int before(Edit edit, int x, int y) {
        Area area = edit.area();
        return edit.before()[(y - area.y()) * area.width() + (x - area.x())];
    }

    private static boolean takes(Selection selection, Edit edit) {
        return (selection.author() == null || selection.author() == edit.author())
                && (selection.operation() == null || selection.operation() == edit.operation())
                && selection.sinceMillis() <= edit.timeMillis()
                && edit.timeMillis() <= selection.untilMillis();
    }

    private static void forEachTile(Area area, int layer, IntConsumer action) {
        for (int row = 0; row < area.height(); row++) {
            int first = layer * Grid.CHUNK_TILES + Grid.placeOf(area.x(), area.y() + row);
            IntStream.range(first, first + area.width()).forEach(action);
        }
    }
}
