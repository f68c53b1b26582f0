package org.evertile.world.internal.store;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.Supplier;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.ChunkPos;
import org.jspecify.annotations.Nullable;

/** A world in a SQL database. Writes, loads, searches of the history and other reads do not share a connection. */
final class JdbcStore implements Store {
    private final Database database;
    private final Writer writer;
    private final Transactions loader;
    private final Transactions reader;
    private final Transactions historian;
    private final Transactions pulse;

    JdbcStore(Database database) {
        this.database = database;
        boolean snapshot = database.access() == Access.SNAPSHOT;
        writer = new Writer(database);
        reader = new Transactions(database, snapshot ? Transactions.Kind.ONE_READ : Transactions.Kind.SHORT_READS);
        loader = snapshot ? reader : new Transactions(database, Transactions.Kind.SHORT_READS);
        historian = snapshot ? reader : new Transactions(database, Transactions.Kind.LONG_READS);
        pulse = snapshot ? reader : new Transactions(database, Transactions.Kind.HEARTBEATS);
        try {
            // This fixes a snapshot's moment, and lets players look around and log in should the file go away.
            reader.run("read the world", Counter.RUN::read);
            loader.run("read the world", Counter.RUN::read);
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    @Override
    public @Nullable WorldInfo info() {
        return reader.run("read the world's description", WorldTable::read).orElse(null);
    }

    @Override
    public void saveInfo(WorldInfo info) {
        writer.perform("save the world's description", sql -> WorldTable.write(sql, info));
    }

    @Override
    public long beginRun() {
        return writer.beginRun(database.access() == Access.NODE ? Runs::share : Runs::beginAlone);
    }

    @Override
    public byte @Nullable [] loadChunk(ChunkPos pos) {
        return loader.run("load " + ChunkKeys.describe(pos), sql -> ChunkTable.current(sql, pos))
                .map(Image::content)
                .orElse(null);
    }

    @Override
    public byte[] rebuildChunk(ChunkPos pos, Supplier<byte[]> generated) {
        String purpose = "rebuild " + ChunkKeys.describe(pos);
        Image rebuilt = historian.run(purpose, sql -> Rebuilding.fromHistory(sql, pos, generated));
        return writer.run(purpose, sql -> ChunkTable.repair(sql, rebuilt)).content();
    }

    @Override
    public List<ChunkPos> storedChunks(Area within, int limit) {
        return historian.run("list the chunks", sql -> ChunkTable.within(sql, within, limit));
    }

    @Override
    public void commit(Batch batch) {
        writer.commit(batch.edits().size(), sql -> {
            FenceTable.require(sql, batch.fences());
            Map<Long, Long> lastEdits = EditTable.append(sql, batch.edits());
            ChunkTable.write(sql, batch.chunks(), lastEdits);
            ModRows.write(sql, batch.tables());
            AccountTable.move(sql, batch.whereabouts());
            OperationTable.finish(sql, batch.finishedParts());
        });
    }

    @Override
    public long deliver(Delivery delivery) {
        return writer.run(delivery.description(), sql -> Unloading.unload(sql, delivery));
    }

    @Override
    public SortedMap<String, byte[]> assets(String prefix) {
        return historian.run("read the assets", sql -> AssetTable.read(sql, prefix));
    }

    @Override
    public List<ModTable> tables(ModTable.Scope scope, long subject) {
        return loader.run("read the mods' tables", sql -> ModRows.read(sql, scope, subject));
    }

    @Override
    public void probe() {
        writer.probe();
    }

    @Override
    public long revision() {
        return reader.run("look for changes", Counter.REVISION::read);
    }

    @Override
    public Changes changesSince(long revision) {
        return reader.run("look for changes", sql -> changesSince(sql, revision));
    }

    private static Changes changesSince(Sql sql, long revision) throws SQLException {
        var changes = new Changes(
                Counter.REVISION.read(sql),
                new ArrayList<>(),
                new ArrayList<>(),
                new ArrayList<>(),
                !Notice.NAMES.since(sql, revision).isEmpty());
        for (long id : Notice.ACCOUNT.since(sql, revision)) {
            AccountRows.withId(sql, id)
                    .ifPresentOrElse(
                            changes.accounts()::add,
                            () -> changes.deletedAccounts().add(id));
        }
        for (long key : Notice.CLAIMS.since(sql, revision)) {
            changes.claims().add(ClaimTable.in(sql, ChunkKeys.pos(key), changes.revision()));
        }
        return changes;
    }

    @Override
    public Accounts accounts() {
        return new AccountTable(reader, writer);
    }

    @Override
    public Claims claims() {
        return new ClaimTable(reader, writer);
    }

    @Override
    public History history() {
        return new StoredHistory(historian, loader, writer);
    }

    @Override
    public Operations operations() {
        return new OperationTable(reader, writer);
    }

    @Override
    public Nodes nodes() {
        return new NodeTable(database, reader, pulse, writer);
    }

    @Override
    public void close() {
        pulse.close();
        historian.close();
        loader.close();
        reader.close();
        database.stopReading();
        writer.close();
        database.close();
    }
}
