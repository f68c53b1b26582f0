package org.evertile.world.internal.store;

import java.sql.SQLException;
import java.util.List;
import java.util.Locale;

/**
 * The world's numbers that only grow. Ids come from here and not from the database's own sequences, so they are never
 * used twice, not even in a copy. They grow under the write lock, and so in the order of commits.
 */
enum Counter {
    RUN,
    REVISION,
    EDIT,
    ACCOUNT,
    OPERATION,
    PART,
    DAMAGE,
    PROBE,
    NODE,
    /** The last that was given to a node. */
    EPOCH,
    /** The id of the last edit that pruning has looked at. */
    PRUNED,
    KEPT_SINCE_MS;

    static void createAll(Sql sql) throws SQLException {
        sql.updateEach("INSERT INTO counter VALUES (?, 0)", List.of(values()), counter -> List.of(counter.word()));
    }

    /** As it is stored. */
    private String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    long read(Sql sql) throws SQLException {
        return sql.number("SELECT latest FROM counter WHERE name = ?", word());
    }

    long next(Sql sql) throws SQLException {
        return take(sql, 1);
    }

    /** Takes so many numbers in a row, and returns the first. */
    long take(Sql sql, int count) throws SQLException {
        return sql.number("UPDATE counter SET latest = latest + ? WHERE name = ? RETURNING latest", count, word())
                - count
                + 1;
    }

    void raiseTo(Sql sql, long value) throws SQLException {
        sql.update("UPDATE counter SET latest = ? WHERE name = ? AND latest < ?", value, word(), value);
    }
}
