package org.evertile.world.internal.store;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.coordinates.Grid;

/** Claims and friendships. */
final class ClaimTable implements Claims {
    private static final int CELLS_PER_CHUNK = Grid.CHUNK_SIZE / Grid.CELL_SIZE;
    private static final String CLAIMS =
            "SELECT cell_x, cell_y, owner, name FROM claim JOIN account ON id = owner WHERE ";
    private static final String OF = CLAIMS + "owner = ? ORDER BY cell_x, cell_y";
    private static final String WITHIN =
            CLAIMS + "cell_x BETWEEN ? AND ? AND cell_y BETWEEN ? AND ? ORDER BY cell_x, cell_y LIMIT ?";
    private static final String FRIENDS =
            "SELECT account.* FROM friendship JOIN account ON id = friend WHERE owner = ? ORDER BY id";
    private static final String LAND_OF = "SELECT cell_x, cell_y FROM claim WHERE owner IN " + Sql.KEYS;
    private static final String TRUSTING = "SELECT owner FROM friendship WHERE friend IN " + Sql.KEYS;

    private final Transactions reader;
    private final Writer writer;

    ClaimTable(Transactions reader, Writer writer) {
        this.reader = reader;
        this.writer = writer;
    }

    @Override
    public ChunkClaims in(ChunkPos chunk) {
        return reader.run("read claims", sql -> in(sql, chunk, Counter.REVISION.read(sql)));
    }

    static ChunkClaims in(Sql sql, ChunkPos chunk, long revision) throws SQLException {
        return new ChunkClaims(chunk, revision, within(sql, chunk.area(), CELLS_PER_CHUNK * CELLS_PER_CHUNK));
    }

    @Override
    public List<Claim> of(long owner) {
        return reader.run("read claims", sql -> read(sql, OF, owner));
    }

    @Override
    public List<Claim> within(Area area, int limit) {
        return reader.run("read claims", sql -> within(sql, area, limit));
    }

    private static List<Claim> within(Sql sql, Area area, int limit) throws SQLException {
        return read(
                sql,
                WITHIN,
                Grid.cellOf(area.x()),
                Grid.cellOf(area.maxX()),
                Grid.cellOf(area.y()),
                Grid.cellOf(area.maxY()),
                limit);
    }

    @Override
    public Outcome claim(long owner, int cellX, int cellY, int most) {
        return writer.run("save a claim", sql -> {
            List<Long> holder = sql.numbers("SELECT owner FROM claim WHERE cell_x = ? AND cell_y = ?", cellX, cellY);
            if (!holder.isEmpty() || isGone(sql, owner)) {
                return holder.contains(owner) ? Outcome.DONE : Outcome.TAKEN;
            }
            if (sql.number("SELECT count(*) FROM claim WHERE owner = ?", owner) >= most) {
                return Outcome.TOO_MANY;
            }
            sql.update("INSERT INTO claim VALUES (?, ?, ?)", cellX, cellY, owner);
            Notice.CLAIMS.post(sql, List.of(chunkKey(cellX, cellY)));
            return Outcome.DONE;
        });
    }

    @Override
    public boolean release(int cellX, int cellY, long owner) {
        return writer.run("release a claim", sql -> {
            if (sql.update("DELETE FROM claim WHERE cell_x = ? AND cell_y = ? AND owner = ?", cellX, cellY, owner)
                    == 0) {
                return false;
            }
            Notice.CLAIMS.post(sql, List.of(chunkKey(cellX, cellY)));
            return true;
        });
    }

    @Override
    public Outcome trust(long owner, long friend, int most) {
        return writer.run("save a friend", sql -> {
            if (isGone(sql, owner) || isGone(sql, friend)) {
                return Outcome.TAKEN;
            }
            List<Long> friends = friendIds(sql, owner);
            if (friend == owner || friends.contains(friend)) {
                return Outcome.DONE;
            }
            if (friends.size() >= most) {
                return Outcome.TOO_MANY;
            }
            sql.update("INSERT INTO friendship VALUES (?, ?)", owner, friend);
            noticeLandOf(sql, List.of(owner));
            return Outcome.DONE;
        });
    }

    @Override
    public boolean untrust(long owner, long friend) {
        return writer.run("remove a friend", sql -> {
            if (sql.update("DELETE FROM friendship WHERE owner = ? AND friend = ?", owner, friend) == 0) {
                return false;
            }
            noticeLandOf(sql, List.of(owner));
            return true;
        });
    }

    @Override
    public List<Account> friendsOf(long owner) {
        return reader.run("read friends", sql -> sql.query(FRIENDS, AccountRows::read, owner));
    }

    /** Frees the land of accounts that are being deleted, and ends their friendships both ways. */
    static void forget(Sql sql, List<Long> accounts) throws SQLException {
        var owners = new ArrayList<>(accounts);
        owners.addAll(sql.queryEach(TRUSTING, row -> row.getLong(1), accounts));
        noticeLandOf(sql, owners);
        sql.updateEach("DELETE FROM claim WHERE owner = ?", accounts, List::of);
        sql.updateEach("DELETE FROM friendship WHERE owner = ? OR friend = ?", accounts, id -> List.of(id, id));
    }

    private static void noticeLandOf(Sql sql, List<Long> owners) throws SQLException {
        Notice.CLAIMS.post(sql, sql.queryEach(LAND_OF, row -> chunkKey(row.getInt(1), row.getInt(2)), owners));
    }

    private static List<Claim> read(Sql sql, String query, Object... arguments) throws SQLException {
        var friends = new HashMap<Long, List<Long>>();
        Sql.Row<Claim> claim = row -> {
            long owner = row.getLong("owner");
            List<Long> trusted = friends.get(owner);
            if (trusted == null) {
                trusted = friendIds(sql, owner);
                friends.put(owner, trusted);
            }
            return new Claim(row.getInt("cell_x"), row.getInt("cell_y"), owner, row.getString("name"), trusted);
        };
        return sql.query(query, claim, arguments);
    }

    private static List<Long> friendIds(Sql sql, long owner) throws SQLException {
        return List.copyOf(sql.numbers("SELECT friend FROM friendship WHERE owner = ? ORDER BY friend", owner));
    }

    private static boolean isGone(Sql sql, long account) throws SQLException {
        return !sql.exists("SELECT 1 FROM account WHERE id = ?", account);
    }

    private static long chunkKey(int cellX, int cellY) {
        return ChunkKeys.of(new ChunkPos(Math.floorDiv(cellX, CELLS_PER_CHUNK), Math.floorDiv(cellY, CELLS_PER_CHUNK)));
    }
}
