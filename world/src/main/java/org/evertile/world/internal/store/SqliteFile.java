package org.evertile.world.internal.store;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteOpenMode;

/** How world.db is marked, recognised and connected to. */
final class SqliteFile {
    /** "EVTL", in the header field that SQLite sets aside for telling one program's files from another's. */
    private static final int APPLICATION_ID = 0x4556544C;

    private static final int BUSY_TIMEOUT_MILLIS = 2_000;
    private static final String SETUP = """
            PRAGMA synchronous = FULL;
            PRAGMA fullfsync = ON; -- A plain sync on macOS stops at the drive's cache.
            PRAGMA secure_delete = ON; -- A deleted hash is overwritten.
            PRAGMA temp_store = MEMORY;
            PRAGMA cache_size = -8192; -- KiB
            PRAGMA wal_autocheckpoint = 4096; -- Pages. A busy chunk is copied out of the log once for many commits.
            PRAGMA journal_size_limit = 33554432;
            """;

    private SqliteFile() {}

    /** Opens a file that exists. A missing one is an error, so a world that has gone is never quietly made again. */
    static Sql connect(Path file, SQLiteOpenMode mode) throws SQLException {
        var config = new SQLiteConfig();
        config.setReadOnly(mode == SQLiteOpenMode.READONLY);
        config.resetOpenMode(SQLiteOpenMode.CREATE);
        config.setBusyTimeout(BUSY_TIMEOUT_MILLIS);
        // Otherwise the driver prepares and runs one more query after every insert.
        config.setGetGeneratedKeys(false);
        // Where SQLite may not make a log, as on a backup that is mounted read-only, it reads only if told to use none.
        boolean logless = isReadOnly(file) && !Files.exists(Path.of(file + "-wal"));
        return new Sql(config.createConnection(url(file) + (logless ? "?immutable=1" : ""))).prepare(sql -> {
            sql.execute(SETUP);
            // The first read opens the log.
            sql.number("PRAGMA user_version");
        });
    }

    static boolean isReadOnly(Path file) {
        return !Files.isWritable(file) || !Files.isWritable(file.resolveSibling("."));
    }

    /** As a URI, because the driver would take a "?" in a plain path for the start of its options. */
    static String url(Path file) {
        return "jdbc:sqlite:" + file.toUri().toASCIIString();
    }

    static void createTables(Sql sql) throws SQLException {
        sql.execute("PRAGMA application_id = " + APPLICATION_ID);
        sql.execute("PRAGMA user_version = " + Format.VERSION);
        sql.execute(Format.TABLES);
    }

    /** Connects for reading, and refuses anything but a world that this version can read. */
    static Sql openChecked(WorldFolder folder, SQLiteOpenMode mode) {
        Path database = folder.database();
        if (!Files.isRegularFile(database)) {
            throw notAWorld(database);
        }
        try {
            return connect(database, mode).prepare(sql -> {
                long version = sql.number("PRAGMA user_version");
                if (sql.number("PRAGMA application_id") != APPLICATION_ID || version < 1) {
                    throw notAWorld(database);
                }
                Format.requireKnown(version, database.toString());
            });
        } catch (SQLException e) {
            if (e.getErrorCode() == SQLiteErrorCode.SQLITE_NOTADB.code) {
                throw notAWorld(database);
            }
            throw new StoreException("Cannot open " + database + ": " + explain(e), e);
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

    private static StoreException notAWorld(Path database) {
        return new StoreException(
                database + " is not an Evertile world. Restore it from a backup, or choose another folder.");
    }
}
