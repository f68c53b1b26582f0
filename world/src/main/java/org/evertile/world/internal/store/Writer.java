package org.evertile.world.internal.store;

import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** Runs the transactions that write, as long as no other server has taken the world over. */
final class Writer implements AutoCloseable {
    /** Work that has no result. */
    interface Deed {
        void run(Sql sql) throws SQLException;
    }

    private final Database database;
    private final Transactions transactions;

    /** 0 until this store begins a run. */
    private long run;

    private boolean failing;

    Writer(Database database) {
        this.database = database;
        transactions = new Transactions(database, Transactions.Kind.WRITE);
    }

    synchronized <T extends @Nullable Object> T run(String purpose, Transactions.Work<T> work) {
        if (database.access() == Access.SNAPSHOT) {
            throw new StoreException("Cannot %s: %s is open only for reading.".formatted(purpose, database.place()));
        }
        try {
            T result = transactions.run(purpose, sql -> {
                requireLatestRun(sql);
                return work.run(sql);
            });
            failing = false;
            return result;
        } catch (StoreException e) {
            failing = true;
            throw e;
        }
    }

    void perform(String purpose, Deed deed) {
        run(purpose, sql -> {
            deed.run(sql);
            return true;
        });
    }

    synchronized long beginRun() {
        run = run("begin a run", Counter.RUN::next);
        return run;
    }

    /** Only a real write shows that a failure has passed. Otherwise nothing is written, so an idle disk may rest. */
    synchronized void probe() {
        perform("save", sql -> {
            database.requireRoom();
            if (failing) {
                Counter.PROBE.next(sql);
            }
        });
    }

    /** A lock can be lost: its file is deleted, or the database restarts. What this server remembers is then stale. */
    private void requireLatestRun(Sql sql) throws SQLException {
        if (run != 0 && Counter.RUN.read(sql) != run) {
            throw new SQLException("another server has run on this world since this one started. Restart this one");
        }
    }

    @Override
    public void close() {
        transactions.close();
    }
}
