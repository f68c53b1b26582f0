package org.evertile.world.internal.store;

import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** Runs transactions, one at a time, on a connection that is opened when needed and replaced when it breaks. */
final class Transactions implements AutoCloseable {
    /** What is done within one transaction. */
    interface Work<T extends @Nullable Object> {
        T run(Sql sql) throws SQLException;
    }

    /** What the transactions may do. */
    enum Kind {
        READ,
        WRITE,
        /** All work shares one transaction, which lasts until the close. */
        ONE_READ
    }

    private final Database database;
    private final Kind kind;
    private @Nullable Sql connection;
    private boolean closed;

    Transactions(Database database, Kind kind) {
        this.database = database;
        this.kind = kind;
    }

    /** Runs the work and commits it. The purpose completes "Cannot …" in the message of a failure. */
    synchronized <T extends @Nullable Object> T run(String purpose, Work<T> work) {
        if (closed) {
            throw new StoreException("Cannot %s: %s has been closed.".formatted(purpose, database.place()));
        }
        try {
            return switch (kind) {
                case READ -> read(work);
                case WRITE -> write(work);
                case ONE_READ -> readOn(work);
            };
        } catch (SQLException e) {
            throw new StoreException(
                    "Cannot %s in %s: %s".formatted(purpose, database.place(), database.explain(e)), e);
        }
    }

    private <T extends @Nullable Object> T read(Work<T> work) throws SQLException {
        if (connection == null) {
            connection = database.connectToRead();
        }
        return commit(connection, sql -> {
            database.beginRead(sql);
            return work.run(sql);
        });
    }

    /** The first check keeps a world that was moved away as it is. The second is what makes the answer true. */
    private <T extends @Nullable Object> T write(Work<T> work) throws SQLException {
        database.requireInPlace();
        if (connection == null) {
            connection = database.connectToWrite();
        }
        T result = commit(connection, sql -> {
            database.beginWrite(sql);
            return work.run(sql);
        });
        database.requireInPlace();
        return result;
    }

    /** A broken connection is not replaced, for a new one would see another moment. */
    private <T extends @Nullable Object> T readOn(Work<T> work) throws SQLException {
        if (connection == null) {
            connection = database.connectToRead();
            database.beginRead(connection);
        }
        return work.run(connection);
    }

    private <T extends @Nullable Object> T commit(Sql sql, Work<T> work) throws SQLException {
        try {
            T result = work.run(sql);
            sql.commit();
            return result;
        } catch (SQLException | RuntimeException | Error e) {
            if (!sql.tryRollBack()) {
                disconnect();
            }
            throw e;
        }
    }

    private void disconnect() {
        if (connection != null) {
            connection.close();
            connection = null;
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        disconnect();
    }
}
