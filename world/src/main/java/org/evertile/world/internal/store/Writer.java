package org.evertile.world.internal.store;

import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** Runs the transactions that write, as long as the world is still the one that this server remembers. */
final class Writer implements AutoCloseable {
    private static final String PROGRESS = """
            SELECT run.latest, edit.latest FROM counter run, counter edit
            WHERE run.name = 'run' AND edit.name = 'edit'""";

    private record Progress(long run, long lastEdit) {}

    private final Database database;
    private final Transactions transactions;

    /** Null until this store begins a run. */
    private @Nullable Progress known;

    /** Why nothing may be written any more. */
    private @Nullable String refusal;

    private boolean failing;

    Writer(Database database) {
        this.database = database;
        transactions = new Transactions(database, Transactions.Kind.WRITES);
        refusal = database.access() == Access.SNAPSHOT ? "it is open only for reading" : null;
    }

    synchronized <T> T run(String purpose, Transactions.Work<T> work) {
        if (refusal != null) {
            throw new StoreException("Cannot %s in %s: %s.".formatted(purpose, database.place(), refusal));
        }
        try {
            T result = transactions.run(purpose, sql -> {
                requireSameWorld(sql);
                return work.run(sql);
            });
            failing = false;
            return result;
        } catch (StoreException e) {
            failing = true;
            if (refusal != null) {
                // In PostgreSQL this frees the lock for the server that took over.
                transactions.close();
            }
            throw e;
        }
    }

    void perform(String purpose, Sql.Deed deed) {
        run(purpose, sql -> {
            deed.run(sql);
            return true;
        });
    }

    synchronized long beginRun(Transactions.Work<Long> begin) {
        known = run("begin a run", sql -> new Progress(begin.run(sql), Counter.EDIT.read(sql)));
        return known.run();
    }

    /** Each edit takes an id, even a repeated one, so the last is known without a round trip under the write lock. */
    synchronized void commit(int edits, Sql.Deed deed) {
        perform("save", deed);
        if (known != null) {
            known = new Progress(known.run(), known.lastEdit() + edits);
        }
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

    /** A lock can be lost: its file is deleted, or the database restarts. The chunks in memory may then be stale. */
    private void requireSameWorld(Sql sql) throws SQLException {
        Progress expected = known;
        if (expected == null) {
            return;
        }
        Progress found = sql.first(PROGRESS, row -> new Progress(row.getLong(1), row.getLong(2)))
                .orElseThrow(() -> new Damage("its counters are missing"));
        if (found.run() > expected.run()) {
            refusal = "another server has run on this world since this one started. Restart this one";
        } else if (found.run() < expected.run() || found.lastEdit() < expected.lastEdit()) {
            refusal = "it has gone back to an earlier state, as after a restore. Restart the server";
        }
        if (refusal != null) {
            throw new SQLException(refusal);
        }
        known = found;
    }

    @Override
    public void close() {
        transactions.close();
    }
}
