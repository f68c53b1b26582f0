package org.evertile.world.internal.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.SQLException;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteOpenMode;

/** The layout of world.db, and the marks by which it is recognised. docs/storage.md describes it. */
final class Format {
    static final int VERSION = 1;

    /** "EVTL", in the header field that SQLite sets aside for telling one program's files from another's. */
    private static final int APPLICATION_ID = 0x4556544C;

    private static final String TABLES = """
            CREATE TABLE world (
                id INTEGER PRIMARY KEY CHECK (id = 1),
                generator TEXT NOT NULL, generator_version INTEGER NOT NULL, seed INTEGER NOT NULL);
            CREATE TABLE layer (id INTEGER PRIMARY KEY, name TEXT NOT NULL UNIQUE);
            CREATE TABLE tile (id INTEGER PRIMARY KEY, name TEXT NOT NULL UNIQUE);
            CREATE TABLE run (latest INTEGER NOT NULL);
            INSERT INTO run VALUES (0);
            CREATE TABLE chunk (
                key INTEGER PRIMARY KEY, epoch INTEGER NOT NULL, through_edit INTEGER NOT NULL,
                checksum INTEGER NOT NULL, content BLOB);
            CREATE TABLE chain (key INTEGER PRIMARY KEY, last_edit INTEGER NOT NULL);
            CREATE TABLE edit (
                id INTEGER PRIMARY KEY, previous INTEGER,
                epoch INTEGER NOT NULL, counter INTEGER NOT NULL, time_ms INTEGER NOT NULL, author INTEGER NOT NULL,
                x INTEGER NOT NULL, y INTEGER NOT NULL, width INTEGER NOT NULL, height INTEGER NOT NULL,
                layer INTEGER NOT NULL, tiles_before BLOB NOT NULL, tile_after INTEGER NOT NULL,
                UNIQUE (epoch, counter));
            CREATE TABLE account (
                id INTEGER PRIMARY KEY AUTOINCREMENT,
                name_key TEXT NOT NULL UNIQUE, name TEXT NOT NULL, token_hash BLOB NOT NULL, x INTEGER, y INTEGER);
            CREATE TABLE fill_part (
                id INTEGER PRIMARY KEY AUTOINCREMENT,
                x INTEGER NOT NULL, y INTEGER NOT NULL, width INTEGER NOT NULL, height INTEGER NOT NULL,
                layer INTEGER NOT NULL, tile INTEGER NOT NULL);
            """;

    private Format() {}

    /** Builds the file aside and moves it into place, so a crash leaves a whole world.db or none. */
    static void create(Path database) {
        Path draft = database.resolveSibling(database.getFileName() + ".new");
        try {
            // SQLite takes an empty file for an empty database, and drops any journal left beside it.
            Files.write(draft, new byte[0]);
            try (var sql = new Sql(draft, SQLiteOpenMode.READWRITE)) {
                sql.execute("BEGIN; %s PRAGMA application_id = %s; PRAGMA user_version = %s; COMMIT;"
                        .formatted(TABLES, APPLICATION_ID, VERSION));
                sql.execute("PRAGMA journal_mode = WAL");
            }
            Files.move(draft, database, StandardCopyOption.ATOMIC_MOVE);
        } catch (SQLException e) {
            throw new StoreException("Cannot make " + database + ": " + Transactions.explain(e), e);
        } catch (IOException e) {
            throw new StoreException("Cannot make " + database + " (" + e.getMessage() + "). Check the disk.", e);
        }
    }

    /** Refuses anything but a world that this version can read. */
    static void check(Path database, SQLiteOpenMode mode) {
        if (!Files.isRegularFile(database)) {
            throw notAWorld(database);
        }
        try (var sql = new Sql(database, mode)) {
            long version = sql.number("PRAGMA user_version");
            if (sql.number("PRAGMA application_id") != APPLICATION_ID || version < 1) {
                throw notAWorld(database);
            }
            if (version > VERSION) {
                throw new StoreException(("%s was saved by a newer Evertile, in format %s; this one reads up to"
                                + " format %s. Upgrade Evertile to open it.")
                        .formatted(database, version, VERSION));
            }
        } catch (SQLException e) {
            if (e.getErrorCode() == SQLiteErrorCode.SQLITE_NOTADB.code) {
                throw notAWorld(database);
            }
            throw new StoreException("Cannot open " + database + ": " + Transactions.explain(e), e);
        }
    }

    private static StoreException notAWorld(Path database) {
        return new StoreException(database
                + " is not an Evertile world. Restore it from a backup, or choose another folder with --world.");
    }
}
