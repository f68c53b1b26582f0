package org.evertile.world.internal.store;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteOpenMode;

/** A draft that is a file beside world.db. It is moved into place, so a crash leaves a whole world.db or none. */
final class SqliteDraft implements Draft {
    private final WorldFolder folder;
    private final Path file;
    private final @Nullable WorldLock lock;
    private @Nullable Sql sql;

    private SqliteDraft(WorldFolder folder, Path file, @Nullable WorldLock lock) {
        this.folder = folder;
        this.file = file;
        this.lock = lock;
    }

    /** Makes an empty world, in a folder whose lock the caller holds. */
    static void createWorld(WorldFolder folder) {
        try (var draft = new SqliteDraft(folder, folder.path().resolve("world.db.new"), null)) {
            try {
                draft.begin();
                Counter.createAll(draft.sql());
                draft.settle();
                draft.publish();
            } catch (SQLException e) {
                throw draft.failure(e);
            }
        }
    }

    static SqliteDraft forCopy(WorldFolder folder) {
        requireVacant(folder);
        folder.prepare();
        var draft = new SqliteDraft(folder, folder.unfinishedCopy(), WorldLock.take(folder));
        try {
            requireVacant(folder);
            draft.begin();
            return draft;
        } catch (SQLException e) {
            draft.close();
            throw draft.failure(e);
        } catch (RuntimeException e) {
            draft.close();
            throw e;
        }
    }

    private static void requireVacant(WorldFolder folder) {
        if (Files.exists(folder.database(), LinkOption.NOFOLLOW_LINKS)) {
            throw Draft.occupied(folder.path().toString());
        }
    }

    private void begin() throws SQLException {
        try {
            Files.write(file, new byte[0]);
        } catch (IOException e) {
            throw diskFailure(e);
        }
        sql = SqliteFile.connect(file, SQLiteOpenMode.READWRITE);
        // A draft that fails is thrown away, so it needs no journal on disk.
        sql.execute("PRAGMA journal_mode = MEMORY");
        sql.execute("BEGIN");
        SqliteFile.createTables(sql);
    }

    @Override
    public Sql sql() {
        return requireNonNull(sql);
    }

    /** A new connection has nothing in its cache. */
    @Override
    public void settle() throws SQLException {
        sql().commit();
        sql().close();
        sql = SqliteFile.connect(file, SQLiteOpenMode.READWRITE);
    }

    @Override
    public void publish() throws SQLException {
        sql().execute("PRAGMA journal_mode = WAL");
        sql().close();
        try {
            Files.move(file, folder.database(), StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw diskFailure(e);
        }
        folder.sync();
    }

    private static SQLException diskFailure(IOException cause) {
        return new SQLException(cause.getMessage(), null, SQLiteErrorCode.SQLITE_IOERR.code, cause);
    }

    @Override
    public StoreException failure(SQLException cause) {
        return new StoreException("Cannot make " + folder.database() + ": " + SqliteFile.explain(cause), cause);
    }

    @Override
    public void close() {
        if (sql != null) {
            sql.close();
        }
        try {
            Files.deleteIfExists(file);
        } catch (IOException ignored) {
            // It is no world, and the next draft overwrites it.
        }
        if (lock != null) {
            lock.close();
        }
    }
}
