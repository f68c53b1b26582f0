package org.evertile.world.internal.store;

import static java.util.Objects.requireNonNull;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Copies a world as it is at one moment, row by row, and reads the copy back before it counts as a world. */
public final class WorldCopy {
    private static final int BATCH_BYTES = 256 * 1024;

    /** Hears how far the work is. Every row counts twice: written, and read back. */
    public interface Progress {
        void report(long done, long total);
    }

    /** What the copy holds. */
    public record Summary(long chunks, long edits, long accounts, long claims) {}

    private final Draft target;
    private final Progress progress;
    private final Map<String, Fingerprint> written = new LinkedHashMap<>();
    private long done;
    private long total;

    private WorldCopy(Draft target, Progress progress) {
        this.target = target;
        this.progress = progress;
    }

    /**
     * Copies a world, which may be running, to a place that holds none.
     *
     * @throws StoreException if it cannot; no part of a world is left behind
     */
    public static Summary copy(String from, String to, Progress progress) {
        try (Database database = Stores.database(from, Access.SNAPSHOT);
                Draft target = Stores.draft(to)) {
            return copy(database, target, progress);
        }
    }

    static Summary copy(Database database, Draft target, Progress progress) {
        var copy = new WorldCopy(target, progress);
        try (var source = new Transactions(database, Transactions.Kind.ONE_READ)) {
            source.run("read the world", sql -> {
                copy.count(sql);
                for (String table : Format.worldTableNames()) {
                    copy.transfer(sql, table);
                }
                // A world that we may not write to is read without locks, so no server may have started on it.
                database.requireInPlace();
                return copy;
            });
        }
        copy.verifyAndPublish();
        return new Summary(copy.rows("chunk"), copy.rows("edit"), copy.rows("account"), copy.rows("claim"));
    }

    private void count(Sql sql) throws SQLException {
        for (String table : Format.worldTableNames()) {
            total += 2 * sql.number("SELECT count(*) FROM " + table);
        }
    }

    private void transfer(Sql sql, String table) throws SQLException {
        var fingerprint = new Fingerprint();
        var batch = new ArrayList<List<@Nullable Object>>();
        int batchBytes = 0;
        try (ResultSet rows = sql.stream("SELECT * FROM " + table + " ORDER BY 1")) {
            while (rows.next()) {
                List<@Nullable Object> row = Fingerprint.values(rows);
                batch.add(row);
                batchBytes += fingerprint.add(row);
                if (batchBytes >= BATCH_BYTES) {
                    flush(table, batch);
                    batchBytes = 0;
                }
            }
        }
        flush(table, batch);
        written.put(table, fingerprint);
    }

    private void flush(String table, List<List<@Nullable Object>> batch) {
        if (batch.isEmpty()) {
            return;
        }
        try {
            target.sql()
                    .updateEach(
                            "INSERT INTO %s VALUES (%s)"
                                    .formatted(table, Sql.marks(batch.get(0).size())),
                            batch,
                            row -> row);
        } catch (SQLException e) {
            throw target.failure(e);
        }
        done += batch.size();
        progress.report(done, total);
        batch.clear();
    }

    private void verifyAndPublish() {
        try {
            target.settle();
            for (Map.Entry<String, Fingerprint> table : written.entrySet()) {
                if (!readBack(table.getKey()).matches(table.getValue())) {
                    throw new SQLException("the table " + table.getKey()
                            + " reads back differently from how it was written. Check the disk, and copy again");
                }
            }
            target.publish();
        } catch (SQLException e) {
            throw target.failure(e);
        }
    }

    private Fingerprint readBack(String table) throws SQLException {
        var fingerprint = new Fingerprint();
        try (ResultSet rows = target.sql().stream("SELECT * FROM " + table)) {
            while (rows.next()) {
                fingerprint.add(Fingerprint.values(rows));
                progress.report(++done, total);
            }
        }
        return fingerprint;
    }

    private long rows(String table) {
        return requireNonNull(written.get(table)).rows();
    }
}
