package org.evertile.world.internal.store;

import java.sql.SQLException;
import java.util.List;
import java.util.Map;

/** Writes a {@link Delivery}, within its caller's transaction. */
final class Unloading {
    private static final int EDITS_AT_ONCE = 8192;

    private Unloading() {}

    /** Returns the id of the operation, or 0 if there are no edits. */
    static long unload(Sql sql, Delivery delivery) throws SQLException {
        WorldTable.write(sql, delivery.info());
        AssetTable.add(sql, delivery.assets());
        long operation = 0;
        if (delivery.edits().isEmpty()) {
            startHistory(sql, delivery.chunks());
        } else {
            operation = record(sql, delivery.edits(), delivery.description());
        }
        ChunkTable.write(sql, delivery.chunks(), Map.of());
        return operation;
    }

    /** No generator makes these chunks, so without a checkpoint a damaged one could not be rebuilt. */
    private static void startHistory(Sql sql, List<StoredChunk> chunks) throws SQLException {
        sql.updateEach("INSERT INTO checkpoint VALUES (?, 0, ?, ?)", chunks, chunk -> {
            Image image = Image.of(chunk.pos(), 0, chunk.content());
            return List.of(ChunkKeys.of(chunk.pos()), image.checksum(), image.content());
        });
    }

    private static long record(Sql sql, List<Edit> edits, String description) throws SQLException {
        Edit first = edits.get(0);
        long operation = OperationTable.add(sql, first.author(), first.timeMillis(), description, false);
        for (int from = 0; from < edits.size(); from += EDITS_AT_ONCE) {
            List<Edit> some = edits.subList(from, Math.min(edits.size(), from + EDITS_AT_ONCE));
            EditTable.append(
                    sql, some.stream().map(edit -> edit.partOf(operation)).toList());
        }
        return operation;
    }
}
