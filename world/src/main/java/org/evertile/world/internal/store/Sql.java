package org.evertile.world.internal.store;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.evertile.world.coordinates.Area;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteOpenMode;

/** One connection to a SQLite file, which prepares each statement once. Not thread-safe. */
final class Sql implements AutoCloseable {
    private static final int BUSY_TIMEOUT_MILLIS = 2_000;

    /** Turns the current row into a value. */
    interface Row<T> {
        T read(ResultSet row) throws SQLException;
    }

    private final Connection connection;
    private final Map<String, PreparedStatement> statements = new HashMap<>();

    /** Opens a file that exists. A missing one is an error, so a world that has gone is never quietly made again. */
    Sql(Path file, SQLiteOpenMode mode) throws SQLException {
        var config = new SQLiteConfig();
        config.setReadOnly(mode == SQLiteOpenMode.READONLY);
        config.resetOpenMode(SQLiteOpenMode.CREATE);
        config.setBusyTimeout(BUSY_TIMEOUT_MILLIS);
        // Otherwise the driver prepares and runs one more query after every insert.
        config.setGetGeneratedKeys(false);
        connection = config.createConnection(url(file));
    }

    /** As a URI, because the driver would take a "?" in a plain path for the start of its options. */
    static String url(Path file) {
        return "jdbc:sqlite:" + file.toUri().toASCIIString();
    }

    /** Runs a statement that is not worth keeping. */
    void execute(String statement) throws SQLException {
        try (Statement once = connection.createStatement()) {
            once.executeUpdate(statement);
        }
    }

    /** From here on, statements take effect only at {@link #commit}. */
    void useTransactions() throws SQLException {
        connection.setAutoCommit(false);
    }

    /** Also ends a read, so that the next one sees what was committed since. */
    void commit() throws SQLException {
        connection.commit();
    }

    /** Returns the number of rows changed. */
    int update(String statement, Object... arguments) throws SQLException {
        return bind(statement, arguments).executeUpdate();
    }

    <T> List<T> query(String statement, Row<T> reader, Object... arguments) throws SQLException {
        var values = new ArrayList<T>();
        try (ResultSet rows = bind(statement, arguments).executeQuery()) {
            while (rows.next()) {
                values.add(reader.read(rows));
            }
        }
        return values;
    }

    /** Runs a query that yields exactly one number. */
    long number(String statement, Object... arguments) throws SQLException {
        return query(statement, row -> row.getLong(1), arguments).get(0);
    }

    /** Reads the columns in which every table keeps an area. */
    static Area area(ResultSet row) throws SQLException {
        return new Area(row.getInt("x"), row.getInt("y"), row.getInt("width"), row.getInt("height"));
    }

    private PreparedStatement bind(String statement, Object[] arguments) throws SQLException {
        PreparedStatement prepared = statements.get(statement);
        if (prepared == null) {
            prepared = connection.prepareStatement(statement);
            statements.put(statement, prepared);
        }
        for (int i = 0; i < arguments.length; i++) {
            prepared.setObject(i + 1, arguments[i]);
        }
        return prepared;
    }

    /** Rolls back whatever was not committed. */
    @Override
    public void close() {
        discard(connection);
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
