package org.evertile.world.internal.store;

import static java.util.Objects.requireNonNullElse;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Adds to the history. Rows are only appended, so a commit touches the table's last pages and no others.
 *
 * <p>An index by chunk would dirty a page for every edit. Instead each edit points to the one before it in its chunk,
 * and the small table {@code chain} points to the last.
 */
final class EditTable {
    private static final String APPEND =
            "INSERT INTO edit (%s, tiles_before, checksum) VALUES (%s) ON CONFLICT (epoch, counter) DO NOTHING"
                    .formatted(String.join(", ", Link.NUMBERS), Sql.marks(Link.NUMBERS.size() + 2));
    private static final String LINK = """
            INSERT INTO chain (key, last_edit, checksum) VALUES (?, ?, ?)
            ON CONFLICT (key) DO UPDATE SET last_edit = excluded.last_edit, checksum = excluded.checksum""";
    private static final String LAST_EDITS = "SELECT key, last_edit FROM chain WHERE key IN " + Sql.KEYS;

    private EditTable() {}

    /** Appends the edits that are new. Returns, by chunk key, the id of the last of the given edits, new or not. */
    static Map<Long, Long> append(Sql sql, List<Edit> edits) throws SQLException {
        if (edits.isEmpty()) {
            return Map.of();
        }
        long firstId = Counter.EDIT.take(sql, edits.size());
        Map<Long, Long> lastEdits = lastEdits(sql, edits.stream().map(EditTable::key));
        var links = new ArrayList<Link>(edits.size());
        for (Edit edit : edits) {
            long id = firstId + links.size();
            links.add(new Link(id, requireNonNullElse(lastEdits.put(key(edit), id), 0L), edit));
        }
        int[] added = sql.updateEach(APPEND, links, Link::toRow);
        if (Arrays.stream(added).anyMatch(rows -> rows == 0)) {
            // Repeats are rare, so they are not looked for beforehand. These rows may point to some that were left out.
            sql.update("DELETE FROM edit WHERE id >= ?", firstId);
            return appendAmongRepeats(sql, edits, added);
        }
        sql.updateEach(
                LINK,
                lastEdits.entrySet(),
                last -> List.of(last.getKey(), last.getValue(), Chain.checksum(last.getKey(), last.getValue())));
        return lastEdits;
    }

    private static Map<Long, Long> appendAmongRepeats(Sql sql, List<Edit> edits, int[] added) throws SQLException {
        List<Edit> fresh = IntStream.range(0, added.length)
                .filter(i -> added[i] != 0)
                .mapToObj(edits::get)
                .toList();
        var lastEdits = new HashMap<>(append(sql, fresh));
        for (Edit edit : edits) {
            long id = sql.number("SELECT id FROM edit WHERE epoch = ? AND counter = ?", edit.epoch(), edit.counter());
            lastEdits.merge(key(edit), id, Math::max);
        }
        return lastEdits;
    }

    /** The id of the last edit of each of these chunks that has any, by key. */
    static Map<Long, Long> lastEdits(Sql sql, Stream<Long> keys) throws SQLException {
        var lastEdits = new HashMap<Long, Long>();
        sql.queryEach(
                        LAST_EDITS,
                        row -> Map.entry(row.getLong(1), row.getLong(2)),
                        keys.distinct().toList())
                .forEach(last -> lastEdits.put(last.getKey(), last.getValue()));
        return lastEdits;
    }

    private static long key(Edit edit) {
        return ChunkKeys.of(edit.chunk());
    }
}
