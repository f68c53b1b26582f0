package org.evertile.world.internal.store;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import java.sql.SQLException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * A world in PostgreSQL. A server writes on the very connection that holds the world's lock, so it cannot write without
 * it: when the connection is lost, the next one must take the lock first.
 */
final class PostgresDatabase implements Database {
    private static final int POOLED_READERS = 4;
    private static final int POOL_WAIT_MILLIS = 3_000;
    private static final Duration LONGEST_WRITE = Duration.ofMinutes(1);
    private static final Duration NODE_PATIENCE = Duration.ofSeconds(10);

    /** Each lasts 2 s, so a node outwaits another that has stalled. */
    private static final int NODE_WAITS_FOR_TURN = 4;

    private static final String INSTANCE =
            "SELECT '-' || oid || '-' || 'cluster'::regclass::oid FROM pg_database WHERE datname = current_database()";
    private static final String SESSION = "pid || ' ' || extract(epoch FROM backend_start)";

    private final PostgresSchema schema;
    private final Access access;
    private final @Nullable HikariDataSource pool;

    /** The connection that took the lock, until the writer asks for it. */
    private @Nullable Sql firstWriter;

    private String lockingSession = "";

    PostgresDatabase(PostgresSchema schema, Access access) {
        this.schema = schema;
        this.access = access;
        try {
            if (access.locks()) {
                firstWriter = lockAndCreate();
            } else {
                requireWorld();
            }
        } catch (SQLException e) {
            throw schema.cannotOpen(e);
        }
        pool = access.locks() ? pool(schema) : null;
    }

    private Sql lockAndCreate() throws SQLException {
        return connectLocked().prepare(sql -> {
            // Nodes may start on an empty database together.
            takeTurn(sql, "");
            if (!schema.holdsWorld(sql)) {
                schema.createTables(sql);
                Counter.createAll(sql);
            }
            sql.commit();
        });
    }

    private void requireWorld() throws SQLException {
        try (Sql sql = schema.connect()) {
            if (!schema.holdsWorld(sql)) {
                throw new StoreException(
                        "There is no world in %s. Check the database's name, and currentSchema.".formatted(place()));
            }
        }
    }

    private Sql connectLocked() throws SQLException {
        return schema.connect().prepare(sql -> {
            if (access == Access.NODE) {
                sql.beImpatient(NODE_PATIENCE);
            }
            // After a break in the network, our own earlier session may live on, with the lock and half a commit.
            sql.exists(
                    "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE " + SESSION + " = ?", lockingSession);
            schema.lock(sql, access);
            lockingSession = sql.query(
                            "SELECT " + SESSION + " FROM pg_stat_activity WHERE pid = pg_backend_pid()",
                            row -> row.getString(1))
                    .get(0);
            sql.commit();
        });
    }

    private static HikariDataSource pool(PostgresSchema schema) {
        var config = new HikariConfig();
        config.setPoolName("world");
        config.setDataSource(schema.source());
        config.setConnectionInitSql(schema.settings());
        config.setIsolateInternalQueries(true);
        config.setAutoCommit(false);
        config.setReadOnly(true);
        config.setTransactionIsolation("TRANSACTION_REPEATABLE_READ");
        config.setMinimumIdle(1);
        config.setMaximumPoolSize(POOLED_READERS);
        config.setConnectionTimeout(POOL_WAIT_MILLIS);
        config.setValidationTimeout(POOL_WAIT_MILLIS / 2);
        config.setInitializationFailTimeout(-1);
        return new HikariDataSource(config);
    }

    @Override
    public String place() {
        return schema.place();
    }

    @Override
    public Access access() {
        return access;
    }

    @Override
    public @Nullable Sql borrowToRead() throws SQLException {
        return pool == null ? null : new Sql(pool.getConnection());
    }

    /** These connections search the history or copy it, which may take long. */
    @Override
    public Sql connectToRead() throws SQLException {
        return schema.connect().prepare(Sql::bePatient);
    }

    @Override
    public Sql connectToWrite() throws SQLException {
        Sql first = firstWriter;
        firstWriter = null;
        if (first != null) {
            return first;
        }
        return access.locks() ? connectLocked() : schema.connect();
    }

    @Override
    public Sql connectToBeat() throws SQLException {
        return schema.connect().prepare(sql -> {
            sql.beImpatient(NODE_PATIENCE);
            sql.commitEachStatement();
            // A heartbeat is not worth a sync, and holds its row for less long without one.
            sql.execute("SET synchronous_commit = off");
        });
    }

    @Override
    public String clock() {
        return "CAST(extract(epoch FROM clock_timestamp()) * 1000 AS BIGINT)";
    }

    @Override
    public String instance(Sql sql) throws SQLException {
        return sql.query(INSTANCE, row -> row.getString(1)).get(0);
    }

    @Override
    public void beginRead(Sql sql) throws SQLException {
        sql.execute(
                "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY; SET LOCAL idle_in_transaction_session_timeout = 0");
    }

    /** The tables are named so that a probe meets the locks that a commit would. */
    @Override
    public void beginWrite(Sql sql) throws SQLException {
        takeTurn(sql, "LOCK TABLE counter, edit, chain, chunk, account, mod_table IN ROW EXCLUSIVE MODE");
    }

    /** Takes the write lock, and runs more in the same round trip. A frozen writer loses its turn, among nodes soon. */
    private void takeTurn(Sql sql, String then) throws SQLException {
        boolean isNode = access == Access.NODE;
        for (int waits = 1; ; waits++) {
            try {
                sql.setDeadline(LONGEST_WRITE);
                sql.execute("SET LOCAL idle_in_transaction_session_timeout = '%ss'; %s; %s"
                        .formatted(isNode ? 4 : 20, schema.writeLock(), then));
                return;
            } catch (SQLException e) {
                if (!isNode || waits == NODE_WAITS_FOR_TURN || !PostgresSchema.isLockedOut(e) || !sql.tryRollBack()) {
                    throw e;
                }
                schema.endStalledWriter(sql);
            }
        }
    }

    @Override
    public String explain(SQLException failure) {
        return PostgresSchema.explain(failure);
    }

    @Override
    public void close() {
        if (pool != null) {
            pool.close();
        }
        if (firstWriter != null) {
            firstWriter.close();
        }
    }
}
