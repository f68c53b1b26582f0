package org.evertile.world.internal.store;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.ChunkPos;
import org.jspecify.annotations.Nullable;

/** Answers questions about the history. */
final class StoredHistory implements History {
    private static final String EDITS_OF_CHUNKS = """
            WITH RECURSIVE link (id) AS (
                SELECT last_edit FROM chain WHERE %s
                UNION ALL
                SELECT previous FROM link JOIN edit USING (id) WHERE previous < edit.id)
            """.formatted(ChunkKeys.WITHIN);
    private static final String CHUNKS = "SELECT DISTINCT x >> 6, y >> 6 FROM %s WHERE time_ms BETWEEN ? AND ?";
    private static final String MADE = """
            WITH RECURSIVE link (next, author, request) AS (
                SELECT last_edit, CAST(0 AS BIGINT), CAST(0 AS BIGINT) FROM chain WHERE key = ?
                UNION ALL
                SELECT previous, edit.author, edit.request FROM link JOIN edit ON edit.id = link.next
                WHERE previous < edit.id AND time_ms >= ?)
            SELECT author, request FROM link WHERE request <> 0""";

    private final Transactions reader;
    private final Transactions quickReader;
    private final Writer writer;

    StoredHistory(Transactions reader, Transactions quickReader, Writer writer) {
        this.quickReader = quickReader;
        this.reader = reader;
        this.writer = writer;
    }

    @Override
    public void walkBack(ChunkPos chunk, Predicate<Edit> wantsMore) {
        reader.run(purpose(chunk), sql -> {
            Chain chain = Chain.kept(sql, chunk);
            Link link = chain.next();
            while (link != null && wantsMore.test(link.edit())) {
                link = chain.next();
            }
            return chain;
        });
    }

    @Override
    public Set<Request> made(ChunkPos chunk, Set<Request> requests, long sinceMillis) {
        List<Request> found = quickReader.run(
                purpose(chunk),
                sql -> sql.query(
                        MADE, row -> new Request(row.getLong(1), row.getLong(2)), ChunkKeys.of(chunk), sinceMillis));
        return found.stream().filter(requests::contains).collect(Collectors.toSet());
    }

    @Override
    public List<ChunkPos> chunksWith(Selection selection, int limit) {
        var query = new StringBuilder();
        var arguments = new ArrayList<Object>();
        Area area = selection.area();
        if (area == null) {
            query.append(CHUNKS.formatted("edit"));
        } else {
            query.append(EDITS_OF_CHUNKS).append(CHUNKS.formatted("link JOIN edit USING (id)"));
            arguments.addAll(ChunkKeys.bounds(area));
        }
        Collections.addAll(arguments, selection.sinceMillis(), selection.untilMillis());
        if (area != null) {
            query.append(" AND x <= ? AND x + width > ? AND y <= ? AND y + height > ?");
            Collections.addAll(arguments, area.maxX(), area.x(), area.maxY(), area.y());
        }
        if (selection.author() != null) {
            query.append(" AND author = ?");
            arguments.add(selection.author());
        }
        if (selection.operation() != null) {
            query.append(" AND operation = ?");
            arguments.add(selection.operation());
        }
        query.append(" ORDER BY 1, 2 LIMIT ?");
        arguments.add(limit);
        return reader.run(
                "search the history",
                sql -> sql.query(
                        query.toString(), row -> new ChunkPos(row.getInt(1), row.getInt(2)), arguments.toArray()));
    }

    @Override
    public byte @Nullable [] contentAt(ChunkPos chunk, long millis) {
        return reader.run(purpose(chunk), sql -> imageAt(sql, chunk, millis))
                .map(Image::content)
                .orElse(null);
    }

    private static Optional<Image> imageAt(Sql sql, ChunkPos pos, long millis) throws SQLException {
        Optional<Image> current = ChunkTable.current(sql, pos);
        if (current.isEmpty()) {
            return current;
        }
        var replay = new Replay(current.get());
        Chain chain = Chain.kept(sql, pos);
        for (Link link = chain.next(); link != null && link.edit().timeMillis() > millis; link = chain.next()) {
            replay.undo(link);
        }
        return Optional.of(replay.image());
    }

    @Override
    public long keptSinceMillis() {
        return reader.run("read the history", Counter.KEPT_SINCE_MS::read);
    }

    @Override
    public int prune(long beforeMillis, int limit) {
        while (true) {
            Pruning pruning = reader.run("prune the history", sql -> Pruning.plan(sql, beforeMillis, limit));
            int dropped = writer.run("prune the history", pruning::carryOut);
            // A stretch that holds only the edits of damaged chunks must not pass for the end.
            if (dropped > 0 || pruning.foundNothing()) {
                return dropped;
            }
        }
    }

    private static String purpose(ChunkPos chunk) {
        return "read the history of " + ChunkKeys.describe(chunk);
    }
}
