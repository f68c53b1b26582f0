package org.evertile.world.internal.store;

import java.nio.file.Path;
import java.sql.SQLException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteOpenMode;

/**
 * Runs transactions, one at a time, on a connection that is opened when first needed.
 *
 * <p>A failure discards the connection. After a full disk or an I/O error, SQLite may or may not have rolled back, and
 * the driver has closed the statement that failed; a new connection is the one state that is certain.
 */
final class Transactions implements AutoCloseable {
    private static final String SETUP = """
            PRAGMA synchronous = FULL;
            PRAGMA fullfsync = ON; -- A plain sync on macOS stops at the drive's cache.
            PRAGMA temp_store = MEMORY;
            PRAGMA cache_size = -8192; -- KiB
            PRAGMA wal_autocheckpoint = 4096; -- Pages. A busy chunk is copied out of the log once for many commits.
            PRAGMA journal_size_limit = 33554432;
            """;

    /** What is done within one transaction. */
    interface Work<T> {
        T run(Sql sql) throws SQLException;
    }

    private final Path file;
    private final SQLiteOpenMode mode;
    private @Nullable Sql connection;
    private boolean closed;

    Transactions(Path file, SQLiteOpenMode mode) {
        this.file = file;
        this.mode = mode;
    }

    /** Runs the work and commits it. The purpose completes "Cannot …" in the message of a failure. */
    synchronized <T> T run(Supplier<String> purpose, Work<T> work) {
        if (closed) {
            throw new StoreException("Cannot %s: %s has been closed.".formatted(purpose.get(), file));
        }
        try {
            Sql sql = connect();
            T result = work.run(sql);
            sql.commit();
            return result;
        } catch (SQLException e) {
            disconnect();
            throw new StoreException("Cannot %s in %s: %s".formatted(purpose.get(), file, explain(e)), e);
        } catch (RuntimeException | Error e) {
            disconnect();
            throw e;
        }
    }

    private Sql connect() throws SQLException {
        if (connection == null) {
            connection = new Sql(file, mode);
            connection.execute(SETUP);
            connection.useTransactions();
        }
        return connection;
    }

    private void disconnect() {
        if (connection != null) {
            connection.close();
            connection = null;
        }
    }

    static String explain(SQLException e) {
        return switch (SQLiteErrorCode.getErrorCode(e.getErrorCode())) {
            case SQLITE_FULL -> "the disk is full. Free some space.";
            case SQLITE_BUSY, SQLITE_LOCKED -> "another program has locked the file. Close that program.";
            case SQLITE_CORRUPT, SQLITE_NOTADB -> "the file is damaged. Restore the world from a backup.";
            case SQLITE_CANTOPEN, SQLITE_READONLY, SQLITE_PERM ->
                "the file is gone or may not be written. Check that it is there, and its permissions.";
            case SQLITE_IOERR -> e.getMessage() + ". Check the disk, and that it has room.";
            default -> e.getMessage() + ".";
        };
    }

    @Override
    public synchronized void close() {
        closed = true;
        disconnect();
    }
}
