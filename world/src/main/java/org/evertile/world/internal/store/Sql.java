package org.evertile.world.internal.store;

import static java.util.Objects.requireNonNullElse;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConnection;

/** One connection, which prepares each statement once. Not thread-safe. */
final class Sql implements AutoCloseable {
    private static final int KEYS_AT_ONCE = 32;
    private static final int ROWS_AT_ONCE = 256;
    private static final int PATIENCE_MILLIS = 600_000;

    /** Stands for the keys in a statement for {@link #queryEach}. */
    static final String KEYS = "(" + marks(KEYS_AT_ONCE) + ")";

    /** Turns the current row into a value. */
    interface Row<T> {
        T read(ResultSet row) throws SQLException;
    }

    /** Work that has no result. */
    interface Deed {
        void run(Sql sql) throws SQLException;
    }

    private final Connection connection;
    private final Map<String, PreparedStatement> statements = new HashMap<>();
    private CompletableFuture<Boolean> inTime = CompletableFuture.completedFuture(true);

    Sql(Connection connection) {
        this.connection = connection;
    }

    /** Readies a new connection, and closes it if that fails. */
    Sql prepare(Deed deed) throws SQLException {
        try {
            deed.run(this);
            return this;
        } catch (SQLException | RuntimeException e) {
            close();
            throw e;
        }
    }

    /** Lets an answer over the network take minutes. */
    void bePatient() throws SQLException {
        connection.setNetworkTimeout(Runnable::run, PATIENCE_MILLIS);
    }

    /** Lets an answer over the network take no longer than this, nor than the URL allows. */
    void beImpatient(Duration limit) throws SQLException {
        int allowed = connection.getNetworkTimeout();
        if (allowed == 0 || allowed > limit.toMillis()) {
            connection.setNetworkTimeout(Runnable::run, (int) limit.toMillis());
        }
    }

    void commitEachStatement() throws SQLException {
        connection.setAutoCommit(true);
    }

    /** Cuts the connection unless this transaction ends soon. A socket's own timeout does not cover a blocked send. */
    void setDeadline(Duration limit) {
        inTime = new CompletableFuture<Boolean>().completeOnTimeout(false, limit.toMillis(), TimeUnit.MILLISECONDS);
        var unused = inTime.thenAccept(met -> {
            if (!met) {
                abort();
            }
        });
    }

    private void abort() {
        try {
            connection.abort(Runnable::run);
        } catch (SQLException ignored) {
            // It is closed already.
        }
    }

    boolean isClosed() throws SQLException {
        return connection.isClosed();
    }

    /** Runs statements that are not worth keeping. */
    void execute(String script) throws SQLException {
        try (Statement once = connection.createStatement()) {
            // SQLite's driver runs every statement of a script only as an update; PostgreSQL's allows no result there.
            if (connection instanceof SQLiteConnection) {
                once.executeUpdate(script);
            } else {
                once.execute(script);
            }
        }
    }

    /** Returns the number of rows changed. */
    int update(String statement, @Nullable Object... arguments) throws SQLException {
        return bind(statement, arguments).executeUpdate();
    }

    /** Runs a statement once for each item, without waiting for each answer. Returns the rows that each changed. */
    <T> int[] updateEach(String statement, Collection<T> items, Function<T, List<?>> arguments) throws SQLException {
        if (items.isEmpty()) {
            return new int[0];
        }
        for (T item : items) {
            bind(statement, arguments.apply(item).toArray()).addBatch();
        }
        return prepared(statement).executeBatch();
    }

    <T> List<T> query(String statement, Row<T> reader, @Nullable Object... arguments) throws SQLException {
        var values = new ArrayList<T>();
        try (ResultSet rows = bind(statement, arguments).executeQuery()) {
            while (rows.next()) {
                values.add(reader.read(rows));
            }
        }
        return values;
    }

    /** Runs a query whose rows are fetched as they are read. The caller closes them. */
    ResultSet stream(String statement) throws SQLException {
        PreparedStatement prepared = prepared(statement);
        prepared.setFetchSize(ROWS_AT_ONCE);
        return prepared.executeQuery();
    }

    /** Runs a query that ends in {@code IN} {@link #KEYS}, for any number of keys. */
    <T> List<T> queryEach(String statement, Row<T> reader, List<Long> keys) throws SQLException {
        if (!keys.isEmpty() && !(connection instanceof SQLiteConnection)) {
            // Over a network, one round trip serves them all.
            long[] all = keys.stream().mapToLong(Long::longValue).toArray();
            return query(statement.replace("IN " + KEYS, "= ANY (?)"), reader, all);
        }
        var values = new ArrayList<T>();
        for (int first = 0; first < keys.size(); first += KEYS_AT_ONCE) {
            List<Long> some = keys.subList(first, Math.min(keys.size(), first + KEYS_AT_ONCE));
            var arguments = new Object[KEYS_AT_ONCE];
            Arrays.setAll(arguments, i -> some.get(i % some.size()));
            values.addAll(query(statement, reader, arguments));
        }
        return values;
    }

    <T> Optional<T> first(String statement, Row<T> reader, @Nullable Object... arguments) throws SQLException {
        return query(statement, reader, arguments).stream().findFirst();
    }

    List<Long> numbers(String statement, @Nullable Object... arguments) throws SQLException {
        return query(statement, row -> row.getLong(1), arguments);
    }

    /** Runs a query that must yield a number. */
    long number(String statement, @Nullable Object... arguments) throws SQLException {
        return first(statement, row -> row.getLong(1), arguments)
                .orElseThrow(() -> new SQLDataException("a row is missing. Restore the world from a backup"));
    }

    boolean exists(String statement, @Nullable Object... arguments) throws SQLException {
        return !query(statement, row -> true, arguments).isEmpty();
    }

    /** SQLite's driver cannot be told how to begin each transaction, so there they are begun and ended in SQL. */
    void commit() throws SQLException {
        if (connection.getAutoCommit()) {
            update("COMMIT");
        } else {
            connection.commit();
        }
        inTime.complete(true);
    }

    /** Says whether the connection is known to be fit for the next transaction. */
    boolean tryRollBack() {
        try {
            // A statement that failed may still hold half a batch.
            for (PreparedStatement statement : statements.values()) {
                statement.close();
            }
            statements.clear();
            if (connection.getAutoCommit()) {
                execute("ROLLBACK");
            } else {
                connection.rollback();
            }
            inTime.complete(true);
            return true;
        } catch (SQLException e) {
            return false;
        }
    }

    static String marks(int count) {
        return String.join(", ", Collections.nCopies(count, "?"));
    }

    /** An empty value and a missing one both come back empty, as they do from SQLite's driver. */
    static byte[] bytes(ResultSet row, String column) throws SQLException {
        return requireNonNullElse(row.getBytes(column), new byte[0]);
    }

    private PreparedStatement bind(String statement, @Nullable Object[] arguments) throws SQLException {
        PreparedStatement prepared = prepared(statement);
        for (int i = 0; i < arguments.length; i++) {
            // PostgreSQL's text cannot hold a zero, and every world must be fit to move there.
            prepared.setObject(
                    i + 1, arguments[i] instanceof String text ? text.replace('\0', '\uFFFD') : arguments[i]);
        }
        return prepared;
    }

    private PreparedStatement prepared(String statement) throws SQLException {
        PreparedStatement prepared = statements.get(statement);
        // SQLite's driver closes a statement that fails.
        if (prepared == null || prepared.isClosed()) {
            prepared = connection.prepareStatement(statement);
            statements.put(statement, prepared);
        }
        return prepared;
    }

    /** Rolls back whatever was not committed. */
    @Override
    public void close() {
        discard(connection);
        inTime.complete(true);
    }

    static void discard(@Nullable Connection connection) {
        try {
            if (connection != null) {
                connection.close();
            }
        } catch (SQLException ignored) {
            // What was committed is on disk already, and the next opening tidies the rest.
        }
    }
}
