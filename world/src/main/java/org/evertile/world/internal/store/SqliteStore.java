package org.evertile.world.internal.store;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.util.List;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.ChunkPos;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteOpenMode;

/** A world in one SQLite file. Chunks are read on a connection of their own, so a load never waits for a sync. */
final class SqliteStore implements Store {
    private final WorldLock lock;
    private final Transactions writer;
    private final Transactions chunkReader;
    private final Transactions reader;

    private SqliteStore(WorldFolder folder, WorldLock lock) {
        this.lock = lock;
        writer = new Transactions(folder.database(), SQLiteOpenMode.READWRITE);
        chunkReader = new Transactions(folder.database(), tracelessMode(folder));
        reader = new Transactions(folder.database(), tracelessMode(folder));
    }

    static SqliteStore open(WorldFolder folder) {
        folder.prepare();
        if (Files.exists(folder.database()) && !Files.exists(folder.lock())) {
            // Asked early, so that a refusal does not leave even a lock file behind.
            Format.check(folder.database(), tracelessMode(folder));
        }
        WorldLock lock = WorldLock.take(folder);
        try {
            if (!Files.exists(folder.database(), LinkOption.NOFOLLOW_LINKS)) {
                Format.create(folder.database());
            }
            Format.check(folder.database(), tracelessMode(folder));
            return new SqliteStore(folder, lock);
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
        return Files.exists(folder.log()) ? SQLiteOpenMode.READONLY : SQLiteOpenMode.READWRITE;
    }

    @Override
    public @Nullable WorldInfo info() {
        return reader.run(() -> "read the world's description", WorldTable::read)
                .orElse(null);
    }

    @Override
    public void saveInfo(WorldInfo info) {
        writer.run(() -> "save the world's description", sql -> {
            WorldTable.write(sql, info);
            return info;
        });
    }

    @Override
    public long beginRun() {
        return writer.run(() -> "begin a run", WorldTable::nextRun);
    }

    @Override
    public byte @Nullable [] loadChunk(ChunkPos pos) {
        return chunkReader
                .run(() -> "load " + ChunkTable.describe(pos), sql -> ChunkTable.read(sql, pos))
                .orElse(null);
    }

    @Override
    public void commit(Batch batch) {
        writer.run(() -> "save", sql -> {
            EditTable.append(sql, batch.edits());
            ChunkTable.write(sql, batch.chunks());
            AccountTable.move(sql, batch.whereabouts());
            FillTable.finish(sql, batch.finishedFillParts());
            return batch;
        });
    }

    @Override
    public List<Account> findOrCreateAccounts(List<NewAccount> wanted) {
        return writer.run(() -> "save accounts", sql -> AccountTable.findOrCreate(sql, wanted));
    }

    @Override
    public List<FillPart> beginFill(List<Area> parts, int layer, int tile) {
        return writer.run(() -> "save a fill", sql -> FillTable.begin(sql, parts, layer, tile));
    }

    @Override
    public List<FillPart> unfinishedFills() {
        return reader.run(() -> "read the unfinished fills", FillTable::unfinished);
    }

    @Override
    public List<Edit> history(ChunkPos pos) {
        return reader.run(
                () -> "read the history of " + ChunkTable.describe(pos), sql -> EditTable.readAfter(sql, pos, 0));
    }

    @Override
    public void close() {
        reader.close();
        chunkReader.close();
        // The last connection to close folds the log into the database, and only the writer is sure to be allowed to.
        writer.close();
        lock.close();
    }
}
