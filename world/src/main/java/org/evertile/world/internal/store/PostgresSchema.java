package org.evertile.world.internal.store;

import static java.util.Objects.requireNonNullElse;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Set;
import org.postgresql.ds.PGSimpleDataSource;

/** The schema that holds a world in PostgreSQL: how it is reached, locked, made and recognised. */
final class PostgresSchema {
    /** "EVTL" and "EVTW". The other half of an advisory lock's key comes from the schema's name. */
    private static final int WORLD_LOCK = 0x4556544C;

    private static final int WRITE_LOCK = 0x45565457;
    private static final String LOCK_NOT_AVAILABLE = "55P03";

    // The keepalives free the lock of a server whose machine has vanished. A chain is walked by key at any size of
    // table, which a plan that was made while the table was small would not do.
    private static final String SETTINGS = """
            SET search_path = %s;
            SET lock_timeout = '2s';
            SET tcp_keepalives_idle = 10; SET tcp_keepalives_interval = 5; SET tcp_keepalives_count = 3;
            SET tcp_user_timeout = '30s';
            SET enable_hashjoin = off; SET enable_mergejoin = off; SET enable_seqscan = off; SET jit = off;
            """;
    private static final String SYNCHRONOUS = """
            SELECT set_config('synchronous_commit', 'on', false)
            WHERE current_setting('synchronous_commit') <> 'remote_apply'""";
    private static final String NAME = """
            SELECT coalesce(current_schema(), (parse_ident(split_part(?, ',', 1)))[1]),
                current_setting('server_encoding')""";
    private static final String MARK =
            "SELECT 1 FROM pg_class JOIN pg_namespace n ON n.oid = relnamespace WHERE nspname = ? AND relname = 'evertile'";
    private static final String END_STALLED = """
            SELECT pg_terminate_backend(pid) FROM pg_locks JOIN pg_stat_activity USING (pid)
            WHERE locktype = 'advisory' AND granted AND classid::bigint = ? AND objid::bigint = ? AND objsubid = 2
                AND datname = current_database() AND usename = current_user
                AND wait_event_type = 'Client' AND state_change < clock_timestamp() - interval '3 s'""";

    private final PGSimpleDataSource source;
    private final String place;
    private final String name;

    PostgresSchema(String url) {
        source = PostgresUrl.parse(url);
        place = PostgresUrl.describe(url);
        try (var sql = new Sql(source.getConnection())) {
            String asked = requireNonNullElse(source.getCurrentSchema(), "public");
            List<String> found = sql.query(NAME, row -> List.of(row.getString(1), row.getString(2)), asked)
                    .get(0);
            name = found.get(0);
            if (!Set.of("UTF8", "SQL_ASCII").contains(found.get(1))) {
                throw new StoreException(
                        "Cannot keep a world in %s: its encoding, %s, cannot hold every name. Make the database with ENCODING 'UTF8'."
                                .formatted(place, found.get(1)));
            }
        } catch (SQLException e) {
            throw cannotOpen(e);
        }
    }

    String place() {
        return place;
    }

    PGSimpleDataSource source() {
        return source;
    }

    /** What every connection runs first. */
    String settings() {
        return SETTINGS.formatted(quotedName());
    }

    Sql connect() throws SQLException {
        Connection connection = source.getConnection();
        var sql = new Sql(connection);
        try {
            sql.execute(settings());
            sql.exists(SYNCHRONOUS);
            // A writer must see what was committed while it waited for the write lock.
            connection.setTransactionIsolation(Connection.TRANSACTION_READ_COMMITTED);
            connection.setAutoCommit(false);
            return sql;
        } catch (SQLException e) {
            sql.close();
            throw e;
        }
    }

    /** Takes the world's lock until the connection ends. It waits briefly, for one that has just ended to be noticed. */
    void lock(Sql sql, Access access) throws SQLException {
        boolean shares = access == Access.NODE;
        try {
            sql.execute("SELECT %s(%s, %s)"
                    .formatted(shares ? "pg_advisory_lock_shared" : "pg_advisory_lock", WORLD_LOCK, name.hashCode()));
        } catch (SQLException e) {
            if (isLockedOut(e)) {
                throw new StoreException(
                        "Another server has the world in %s open%s. Stop it, or choose another database or schema."
                                .formatted(place, shares ? ", and is no node of a cluster" : ""),
                        e);
            }
            throw e;
        }
    }

    /** Makes writers take turns, so that ids and revisions are in the order of commits. */
    String writeLock() {
        return "SELECT pg_advisory_xact_lock(%s, %s)".formatted(WRITE_LOCK, name.hashCode());
    }

    /**
     * Ends the session that has the write lock, if it has left the database waiting for long. PostgreSQL's own timeouts
     * miss a client that falls silent in the middle of a batch.
     */
    void endStalledWriter(Sql sql) throws SQLException {
        sql.exists(END_STALLED, WRITE_LOCK, Integer.toUnsignedLong(name.hashCode()));
    }

    static boolean isLockedOut(SQLException failure) {
        return LOCK_NOT_AVAILABLE.equals(failure.getSQLState());
    }

    /** Refuses a world that this version cannot read. */
    boolean holdsWorld(Sql sql) throws SQLException {
        if (!sql.exists(MARK, name)) {
            return false;
        }
        Format.requireKnown(sql.number("SELECT format FROM evertile"), place);
        return true;
    }

    /** Makes the tables, which appear only when the transaction is committed. */
    void createTables(Sql sql) throws SQLException {
        if (!sql.exists("SELECT 1 FROM pg_namespace WHERE nspname = ?", name)) {
            sql.execute("CREATE SCHEMA " + quotedName());
        }
        sql.execute(Format.TABLES.replace("INTEGER", "BIGINT").replace("BLOB", "BYTEA"));
        sql.execute("CREATE TABLE evertile (format BIGINT PRIMARY KEY); INSERT INTO evertile VALUES (" + Format.VERSION
                + ")");
    }

    StoreException cannotOpen(SQLException failure) {
        return new StoreException("Cannot open " + place + ": " + explain(failure), failure);
    }

    static String explain(SQLException failure) {
        // A batch's own message quotes the values, and a pool's hides the reason. Lines after the first quote rows.
        SQLException cause = failure.getCause() instanceof SQLException inner ? inner : failure;
        String said = String.valueOf(cause.getMessage())
                .lines()
                .findFirst()
                .orElse("")
                .replaceFirst("^(ERROR|FATAL): ", "")
                .replaceFirst("\\.$", "");
        String state = requireNonNullElse(cause.getSQLState(), "");
        return switch (state) {
            case LOCK_NOT_AVAILABLE -> "another program has locked the tables. End its transaction.";
            case "53100" -> "the disk is full. Free some space.";
            case "28000", "28P01" -> said + ". Check the user and the password in the URL.";
            case "3D000" -> said + ". Make it with createdb, or name another.";
            case "42501" -> said + ". Make the user the owner of the database.";
            case "42P07" -> said + ". Give the world a schema of its own: add currentSchema=evertile to the URL.";
            case "42P01" -> said + ". Restore the world from a backup.";
            case "08003", "08006", "57P01", "57P02", "57P03" ->
                said + ". Check that PostgreSQL is running and can be reached.";
            default -> said + ".";
        };
    }

    private String quotedName() {
        return '"' + name.replace("\"", "\"\"") + '"';
    }
}
