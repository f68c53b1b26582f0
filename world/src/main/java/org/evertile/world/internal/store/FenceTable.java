package org.evertile.world.internal.store;

import java.sql.SQLException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.stream.IntStream;

/** The epoch of each region that a node has now. A region that nobody has takes no row, and nobody may write for it. */
final class FenceTable {
    private static final String RAISE = """
            INSERT INTO fence VALUES (?, ?, ?)
            ON CONFLICT (region) DO UPDATE SET epoch = excluded.epoch, node = excluded.node""";
    private static final String STANDING = "SELECT region, epoch FROM fence WHERE region IN " + Sql.KEYS;

    private FenceTable() {}

    static List<Fence> raise(Sql sql, int node, List<Long> regions) throws SQLException {
        long firstEpoch = Counter.EPOCH.take(sql, regions.size());
        List<Fence> fences = IntStream.range(0, regions.size())
                .mapToObj(i -> new Fence(regions.get(i), firstEpoch + i))
                .toList();
        sql.updateEach(RAISE, fences, fence -> List.of(fence.region(), fence.epoch(), node));
        return fences;
    }

    /** Fences change only under the write lock, which the caller has, so the answer holds until it commits. */
    static void require(Sql sql, List<Fence> fences) throws SQLException {
        var stale = new LinkedHashSet<>(fences);
        sql.queryEach(
                        STANDING,
                        row -> new Fence(row.getLong(1), row.getLong(2)),
                        stale.stream().map(Fence::region).toList())
                .forEach(stale::remove);
        if (!stale.isEmpty()) {
            throw new SupersededException(List.copyOf(stale));
        }
    }

    static void remove(Sql sql, List<Fence> fences) throws SQLException {
        sql.updateEach(
                "DELETE FROM fence WHERE region = ? AND epoch = ?",
                fences,
                fence -> List.of(fence.region(), fence.epoch()));
    }

    static void forget(Sql sql, int node) throws SQLException {
        sql.update("DELETE FROM fence WHERE node = ?", node);
    }
}
