package org.evertile.world.internal.store;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteErrorCode;

/**
 * Keeps a second server out of a world. The system releases it when the process dies.
 *
 * <p>It is a write transaction, never committed, on an empty database. Java's own file locks will not do: when a second
 * attempt in the same process closes its channel, POSIX drops the first one's lock. SQLite guards against that.
 */
final class WorldLock implements AutoCloseable {
    private final Connection holder;

    private WorldLock(Connection holder) {
        this.holder = holder;
    }

    static WorldLock take(WorldFolder folder) {
        var config = new SQLiteConfig();
        config.setBusyTimeout(0);
        Connection connection = null;
        try {
            connection = config.createConnection(SqliteFile.url(folder.lock()));
            try (Statement statement = connection.createStatement()) {
                statement.execute("PRAGMA journal_mode = MEMORY");
                statement.execute("BEGIN IMMEDIATE");
            }
            return new WorldLock(connection);
        } catch (SQLException e) {
            Sql.discard(connection);
            if (e.getErrorCode() == SQLiteErrorCode.SQLITE_BUSY.code) {
                throw new StoreException(
                        "Another server has the world in %s open. Stop it, or choose another folder."
                                .formatted(folder.path()),
                        e);
            }
            throw new StoreException(
                    "Cannot lock %s: %s. If no server is running, delete that file and try again."
                            .formatted(folder.lock(), e.getMessage()),
                    e);
        }
    }

    @Override
    public void close() {
        Sql.discard(holder);
    }
}
