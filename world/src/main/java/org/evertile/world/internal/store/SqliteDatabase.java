package org.evertile.world.internal.store;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteOpenMode;

/**
 * A world in one SQLite file.
 *
 * <p>SQLite goes on writing to a file that was deleted or moved, where no later server would look. So this remembers
 * which files it opened, and refuses to write, or to connect anew, unless they are still the ones at their paths.
 */
final class SqliteDatabase implements Database {
    private static final long LEAST_ROOM_BYTES = 256 * 1024;
    private static final int BESIDE_BUSY_TIMEOUT_MILLIS = 10_000;

    private final WorldFolder folder;
    private final Access access;
    private final @Nullable WorldLock lock;
    private final SQLiteOpenMode readMode;

    /** Holds the files open, so that the log stays the same file and no other file can take their identities. */
    private final Sql anchor;

    private final Map<Path, Optional<Object>> identities = new LinkedHashMap<>();

    private SqliteDatabase(WorldFolder folder, Access access, @Nullable WorldLock lock) {
        this.folder = folder;
        this.access = access;
        this.lock = lock;
        readMode = tracelessMode(folder);
        anchor = SqliteFile.openChecked(folder, readMode);
        for (Path file : List.of(folder.database(), folder.log(), folder.logIndex())) {
            identities.put(file, identity(file));
        }
    }

    static SqliteDatabase open(WorldFolder folder, Access access) {
        if (access != Access.OWNER) {
            folder.requireWorld();
            return new SqliteDatabase(folder, access, null);
        }
        folder.prepare();
        if (Files.exists(folder.database()) && !Files.exists(folder.lock())) {
            // Asked early, so that a refusal does not leave even a lock file behind.
            SqliteFile.openChecked(folder, tracelessMode(folder)).close();
        }
        WorldLock lock = WorldLock.take(folder);
        try {
            if (!Files.exists(folder.database(), LinkOption.NOFOLLOW_LINKS)) {
                folder.requireNoUnfinishedCopy();
                SqliteDraft.createWorld(folder);
            }
            return new SqliteDatabase(folder, access, lock);
        } catch (RuntimeException e) {
            lock.close();
            throw e;
        }
    }

    /**
     * The mode in which reading leaves the folder as it was. On closing, a writable connection folds the log into the
     * database and deletes it, while a read-only one leaves it, even an empty one that it made itself.
     */
    private static SQLiteOpenMode tracelessMode(WorldFolder folder) {
        return Files.exists(folder.log()) || SqliteFile.isReadOnly(folder.database())
                ? SQLiteOpenMode.READONLY
                : SQLiteOpenMode.READWRITE;
    }

    @Override
    public String place() {
        return folder.database().toString();
    }

    @Override
    public Access access() {
        return access;
    }

    @Override
    public Sql connectToRead() throws SQLException {
        return connect(readMode);
    }

    @Override
    public Sql connectToWrite() throws SQLException {
        Sql sql = connect(SQLiteOpenMode.READWRITE);
        if (access == Access.BESIDE) {
            // A busy server leaves only short gaps, and no player waits for this process.
            sql.execute("PRAGMA busy_timeout = " + BESIDE_BUSY_TIMEOUT_MILLIS);
        }
        return sql;
    }

    @Override
    public Sql connectToBeat() throws SQLException {
        return connectToWrite();
    }

    @Override
    public String clock() {
        return "CAST(unixepoch('subsec') * 1000 AS INTEGER)";
    }

    private Sql connect(SQLiteOpenMode mode) throws SQLException {
        requireInPlace();
        return SqliteFile.connect(folder.database(), mode).prepare(sql -> requireInPlace());
    }

    @Override
    public void beginRead(Sql sql) throws SQLException {
        sql.update("BEGIN");
    }

    @Override
    public void beginWrite(Sql sql) throws SQLException {
        sql.update("BEGIN IMMEDIATE");
    }

    @Override
    public void requireInPlace() throws SQLException {
        for (Map.Entry<Path, Optional<Object>> opened : identities.entrySet()) {
            Path file = opened.getKey();
            if (!identity(file).equals(opened.getValue())) {
                throw new SQLException("%s is gone, or another file has taken its place. Move it back%s"
                        .formatted(
                                file.getFileName(),
                                file.equals(folder.database())
                                        ? ""
                                        : ", or stop the server cleanly and start it again"));
            }
        }
    }

    /** Windows tells no key, but lets no open file be moved or deleted. */
    private static Optional<Object> identity(Path file) {
        try {
            return Optional.of(requireNonNullElse(
                    Files.readAttributes(file, BasicFileAttributes.class).fileKey(), file));
        } catch (IOException gone) {
            return Optional.empty();
        }
    }

    @Override
    public void requireRoom() throws SQLException {
        var disk = folder.database().toFile();
        // A file system that does not know its size says 0 to both.
        if (disk.getUsableSpace() < LEAST_ROOM_BYTES && disk.getTotalSpace() > 0) {
            throw new SQLException("no room", null, SQLiteErrorCode.SQLITE_FULL.code);
        }
    }

    @Override
    public String explain(SQLException failure) {
        return SqliteFile.explain(failure);
    }

    /** The last connection to close folds the log into the database, and only the writer is sure to be allowed to. */
    @Override
    public void stopReading() {
        anchor.close();
    }

    @Override
    public void close() {
        anchor.close();
        if (lock != null) {
            lock.close();
        }
    }
}
