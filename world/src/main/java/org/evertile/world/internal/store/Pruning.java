package org.evertile.world.internal.store;

import static java.util.Objects.requireNonNull;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.coordinates.Grid;

/**
 * One step of dropping the oldest edits. It is planned by a reader, which may take its time: what a chunk held after a
 * certain edit never changes, so the plan is still right when the writer carries it out.
 */
final class Pruning {
    private static final String OLDEST = "SELECT id, time_ms, x, y FROM edit WHERE id > ? ORDER BY id LIMIT ?";
    private static final String SAVE = """
            INSERT INTO checkpoint (key, through_edit, checksum, content) VALUES (?, ?, ?, ?)
            ON CONFLICT (key) DO UPDATE
            SET through_edit = excluded.through_edit, checksum = excluded.checksum, content = excluded.content
            WHERE checkpoint.through_edit < excluded.through_edit""";

    /** A step takes on no further chunk once it has read this many young edits for each that it may drop. */
    private static final long READS_PER_EDIT = 20;

    private record Entry(long id, long timeMillis, ChunkPos chunk) {}

    private final long beforeMillis;
    private final List<Image> checkpoints = new ArrayList<>();
    private final List<Long> edits = new ArrayList<>();
    private long lastSeen;
    private long youngEditsRead;

    private Pruning(long beforeMillis) {
        this.beforeMillis = beforeMillis;
    }

    /** Goes by id and stops at the first edit that is young, so it needs no index by time and leaves no gaps. */
    static Pruning plan(Sql sql, long beforeMillis, int limit) throws SQLException {
        var pruning = new Pruning(beforeMillis);
        var firstOld = new LinkedHashMap<ChunkPos, Long>();
        var lastOld = new HashMap<ChunkPos, Long>();
        for (Entry entry : sql.query(OLDEST, Pruning::entry, Counter.PRUNED.read(sql), limit)) {
            if (entry.timeMillis() >= beforeMillis) {
                break;
            }
            firstOld.putIfAbsent(entry.chunk(), entry.id());
            lastOld.put(entry.chunk(), entry.id());
            pruning.lastSeen = entry.id();
        }
        for (Map.Entry<ChunkPos, Long> first : firstOld.entrySet()) {
            if (pruning.youngEditsRead > READS_PER_EDIT * limit) {
                pruning.lastSeen = first.getValue() - 1;
                break;
            }
            try {
                pruning.planCut(sql, first.getKey(), requireNonNull(lastOld.get(first.getKey())));
            } catch (SQLException e) {
                // A damaged chunk keeps all that might mend it. Once it is mended, its next cut takes these edits too.
                if (!Damage.is(e)) {
                    throw e;
                }
            }
        }
        return pruning;
    }

    private static Entry entry(ResultSet row) throws SQLException {
        var chunk = new ChunkPos(Grid.chunkOf((int) row.getLong("x")), Grid.chunkOf((int) row.getLong("y")));
        return new Entry(row.getLong("id"), row.getLong("time_ms"), chunk);
    }

    private void planCut(Sql sql, ChunkPos pos, long throughEdit) throws SQLException {
        Image current = ChunkTable.current(sql, pos).orElseThrow(() -> new Damage("it has no content"));
        List<Link> old = new Chain(sql, pos, Chain.lastPruned(sql, pos), throughEdit).oldestFirst();
        Optional<Image> earlier = Image.read(sql, "checkpoint", pos).filter(Image::isSound);
        // Forwards is the short way, but needs a start. Backwards reads all the chunk's history, once in its life.
        var replay = new Replay(earlier.orElse(current));
        if (earlier.isPresent()) {
            for (Link link : old) {
                replay.redo(link);
            }
        } else {
            var young = new Chain(sql, pos, throughEdit, current.throughEdit());
            for (Link link = young.next(); link != null; link = young.next()) {
                replay.undo(link);
                youngEditsRead++;
            }
        }
        checkpoints.add(replay.image());
        old.forEach(link -> edits.add(link.id()));
    }

    boolean foundNothing() {
        return lastSeen == 0;
    }

    /** Returns the number of edits dropped. */
    int carryOut(Sql sql) throws SQLException {
        for (Image checkpoint : checkpoints) {
            ChunkTable.catchUp(sql, checkpoint);
        }
        sql.updateEach(
                SAVE,
                checkpoints,
                image -> List.of(ChunkKeys.of(image.pos()), image.throughEdit(), image.checksum(), image.content()));
        int dropped = Arrays.stream(sql.updateEach("DELETE FROM edit WHERE id = ?", edits, List::of))
                .sum();
        Counter.PRUNED.raiseTo(sql, lastSeen);
        if (dropped > 0) {
            Counter.KEPT_SINCE_MS.raiseTo(sql, beforeMillis);
        }
        OperationTable.dropFinished(sql, beforeMillis);
        Notice.dropOld(sql);
        return dropped;
    }
}
