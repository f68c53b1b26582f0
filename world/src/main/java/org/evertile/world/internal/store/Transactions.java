package org.evertile.world.internal.store;

import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** Runs transactions, one at a time, on a connection that is opened when needed and replaced when it breaks. */
final class Transactions implements AutoCloseable {
    /** What is done within one transaction. */
    interface Work<T> {
        T run(Sql sql) throws SQLException;
    }

    /** What the transactions may do. */
    enum Kind {
        /** These run side by side instead, if the database has a pool. */
        SHORT_READS,
        LONG_READS,
        WRITES,
        /** Writes of one statement, which need neither lock. */
        HEARTBEATS,
        /** All work shares one transaction, which lasts until the close. */
        ONE_READ
    }

    private final Database database;
    private final Kind kind;
    private @Nullable Sql connection;
    private volatile boolean closed;

    Transactions(Database database, Kind kind) {
        this.database = database;
        this.kind = kind;
    }

    /** Runs the work and commits it. The purpose completes "Cannot …" in the message of a failure. */
    <T> T run(String purpose, Work<T> work) {
        try {
            requireOpen();
            // A read has nothing to commit, and the pool ends its transaction.
            try (Sql borrowed = kind == Kind.SHORT_READS ? database.borrowToRead() : null) {
                return borrowed == null ? runInTurn(work) : work.run(borrowed);
            }
        } catch (SQLException e) {
            throw new StoreException(
                    "Cannot %s in %s: %s".formatted(purpose, database.place(), database.explain(e)), e);
        }
    }

    private synchronized <T> T runInTurn(Work<T> work) throws SQLException {
        requireOpen();
        return switch (kind) {
            case SHORT_READS, LONG_READS -> transact(work);
            case WRITES -> write(work);
            case HEARTBEATS -> runAtOnce(work);
            // A broken connection is not replaced, for a new one would see another moment.
            case ONE_READ -> work.run(connection == null ? begin() : connection);
        };
    }

    /** The database commits the statement by itself, so a process that freezes here holds no row locked. */
    private <T> T runAtOnce(Work<T> work) throws SQLException {
        if (connection == null) {
            connection = database.connectToBeat();
        }
        try {
            return work.run(connection);
        } catch (SQLException e) {
            disconnect();
            throw e;
        }
    }

    /** The first check keeps a world that was moved away as it is. The second is what makes the answer true. */
    private <T> T write(Work<T> work) throws SQLException {
        database.requireInPlace();
        T result = transact(work);
        database.requireInPlace();
        return result;
    }

    private <T> T transact(Work<T> work) throws SQLException {
        Sql sql = begin();
        try {
            T result = work.run(sql);
            sql.commit();
            return result;
        } catch (SQLException | RuntimeException | Error e) {
            rollBack(sql);
            throw e;
        }
    }

    /** A connection that was ended while it lay idle is replaced at once: nothing has been done on it yet. */
    private Sql begin() throws SQLException {
        boolean wasIdle = connection != null;
        if (connection == null) {
            connection = kind == Kind.WRITES ? database.connectToWrite() : database.connectToRead();
        }
        Sql sql = connection;
        try {
            if (kind == Kind.WRITES) {
                database.beginWrite(sql);
            } else {
                database.beginRead(sql);
            }
            return sql;
        } catch (SQLException e) {
            boolean wasEnded = sql.isClosed();
            rollBack(sql);
            if (wasIdle && wasEnded) {
                return begin();
            }
            throw e;
        }
    }

    private void rollBack(Sql sql) {
        if (!sql.tryRollBack()) {
            disconnect();
        }
    }

    private void requireOpen() throws SQLException {
        if (closed) {
            throw new SQLException("it has been closed");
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
