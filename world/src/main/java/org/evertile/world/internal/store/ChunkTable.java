package org.evertile.world.internal.store;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.ChunkPos;

/** Edited chunks, each stored whole with a checksum, as it was after a certain edit. */
final class ChunkTable {
    // The last condition keeps a repeated commit from hiding the edits that came after it.
    private static final String WRITE = """
            INSERT INTO chunk (key, epoch, through_edit, checksum, content) VALUES (?, ?, ?, ?, ?)
            ON CONFLICT (key) DO UPDATE
            SET epoch = excluded.epoch, through_edit = excluded.through_edit,
                checksum = excluded.checksum, content = excluded.content
            WHERE chunk.epoch <= excluded.epoch AND chunk.through_edit <= excluded.through_edit""";
    private static final String REPLACE = """
            INSERT INTO chunk (key, epoch, through_edit, checksum, content) VALUES (?, 0, ?, ?, ?)
            ON CONFLICT (key) DO UPDATE
            SET through_edit = excluded.through_edit, checksum = excluded.checksum, content = excluded.content""";
    private static final String SET_ASIDE = """
            INSERT INTO damaged_chunk (id, key, through_edit, checksum, content)
            SELECT ?, key, through_edit, checksum, content FROM chunk WHERE key = ?""";
    private static final String WITHIN =
            "SELECT key FROM chunk WHERE %1$s UNION SELECT key FROM chain WHERE %1$s ORDER BY key LIMIT ?"
                    .formatted(ChunkKeys.WITHIN);

    private ChunkTable() {}

    /** The content as it is now: what was stored whole, with the later edits done to it. */
    static Optional<Image> current(Sql sql, ChunkPos pos) throws SQLException {
        long lastEdit = Chain.lastEdit(sql, pos);
        Optional<Image> row = Image.read(sql, "chunk", pos);
        if (row.isEmpty()) {
            if (lastEdit != 0) {
                throw new Damage("it has a history but no content");
            }
            return row;
        }
        Image stored = row.get().verified();
        if (stored.throughEdit() == lastEdit) {
            return row;
        }
        var replay = new Replay(stored);
        new Chain(sql, pos, stored.throughEdit(), lastEdit).oldestFirst().forEach(replay::apply);
        return Optional.of(replay.image());
    }

    /** Each chunk holds the edits up to its last in the same batch, or all of them if it has none there. */
    static void write(Sql sql, List<StoredChunk> chunks, Map<Long, Long> lastEditsOfBatch) throws SQLException {
        Map<Long, Long> lastEdits = EditTable.lastEdits(
                sql,
                chunks.stream()
                        .map(chunk -> ChunkKeys.of(chunk.pos()))
                        .filter(key -> !lastEditsOfBatch.containsKey(key)));
        lastEdits.putAll(lastEditsOfBatch);
        sql.updateEach(WRITE, chunks, chunk -> {
            long key = ChunkKeys.of(chunk.pos());
            Image image = Image.of(chunk.pos(), lastEdits.getOrDefault(key, 0L), chunk.content());
            return List.of(key, chunk.epoch(), image.throughEdit(), image.checksum(), image.content());
        });
    }

    /** Keeps the row's bytes aside, puts the image in their place, and returns the chunk as it then is. */
    static Image repair(Sql sql, Image rebuilt) throws SQLException {
        sql.update(SET_ASIDE, Counter.DAMAGE.next(sql), ChunkKeys.of(rebuilt.pos()));
        replace(sql, rebuilt);
        return current(sql, rebuilt.pos()).orElseThrow();
    }

    /** Makes sure that the row needs none of the edits that the image holds. */
    static void catchUp(Sql sql, Image image) throws SQLException {
        if (sql.exists(
                "SELECT 1 FROM chunk WHERE key = ? AND through_edit < ?",
                ChunkKeys.of(image.pos()),
                image.throughEdit())) {
            replace(sql, image);
        }
    }

    static List<ChunkPos> within(Sql sql, Area area, int limit) throws SQLException {
        var arguments = new ArrayList<>(ChunkKeys.bounds(area));
        arguments.addAll(ChunkKeys.bounds(area));
        arguments.add(limit);
        return sql.query(WITHIN, row -> ChunkKeys.pos(row.getLong(1)), arguments.toArray());
    }

    private static void replace(Sql sql, Image image) throws SQLException {
        sql.update(REPLACE, ChunkKeys.of(image.pos()), image.throughEdit(), image.checksum(), image.content());
    }
}
