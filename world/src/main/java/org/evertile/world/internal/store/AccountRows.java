package org.evertile.world.internal.store;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.evertile.world.coordinates.Position;
import org.evertile.world.coordinates.TilePos;
import org.jspecify.annotations.Nullable;

/** Turns accounts into rows and back. */
final class AccountRows {
    private static final String SAVE = """
            UPDATE account SET role = ?, password_hash = ?, token_hashes = ?, home_x = ?, home_y = ?,
                ban_until_ms = ?, ban_reason = ?, ban_by = ?, ban_address = ?,
                mute_until_ms = ?, mute_reason = ?, mute_by = ?
            WHERE id = ?""";
    private static final String INSERT = """
            INSERT INTO account (id, name_key, name, role, password_hash, token_hashes, created_ms, seen_ms)
            VALUES (?, ?, ?, ?, ?, ?, ?, ?)""";

    private AccountRows() {}

    static Optional<Account> withId(Sql sql, long id) throws SQLException {
        return sql.first("SELECT * FROM account WHERE id = ?", AccountRows::read, id);
    }

    static Optional<Account> named(Sql sql, String nameKey) throws SQLException {
        return sql.first("SELECT * FROM account WHERE name_key = ?", AccountRows::read, nameKey);
    }

    static void insert(Sql sql, NewAccount account) throws SQLException {
        sql.update(
                INSERT,
                Counter.ACCOUNT.next(sql),
                account.nameKey(),
                account.name(),
                account.role().word(),
                account.passwordHash(),
                pack(account.tokenHashes()),
                account.timeMillis(),
                account.timeMillis());
    }

    static void save(Sql sql, long id, Account account) throws SQLException {
        TilePos home = account.home();
        var values = new ArrayList<@Nullable Object>();
        values.add(account.role().word());
        values.add(account.passwordHash());
        values.add(pack(account.tokenHashes()));
        values.add(home == null ? null : home.x());
        values.add(home == null ? null : home.y());
        Sanction ban = account.ban();
        addSanction(values, ban);
        values.add(ban == null ? null : ban.address());
        addSanction(values, account.mute());
        values.add(id);
        sql.update(SAVE, values.toArray());
    }

    static Account read(ResultSet row) throws SQLException {
        try {
            return new Account(
                    row.getLong("id"),
                    row.getString("name"),
                    Role.valueOf(row.getString("role").toUpperCase(Locale.ROOT)),
                    row.getString("password_hash"),
                    unpack(Sql.bytes(row, "token_hashes")),
                    row.getObject("x") == null ? null : new Position(row.getLong("x"), row.getLong("y")),
                    row.getObject("home_x") == null ? null : new TilePos(row.getInt("home_x"), row.getInt("home_y")),
                    sanction(row, "ban", row.getString("ban_address")),
                    sanction(row, "mute", null),
                    row.getLong("created_ms"),
                    row.getLong("seen_ms"));
        } catch (IllegalArgumentException | BufferUnderflowException e) {
            throw new Damage("account " + row.getLong("id") + " cannot be decoded");
        }
    }

    private static void addSanction(List<@Nullable Object> values, @Nullable Sanction sanction) {
        values.add(sanction == null ? null : sanction.untilMillis());
        values.add(sanction == null ? null : sanction.reason());
        values.add(sanction == null ? null : sanction.by());
    }

    private static @Nullable Sanction sanction(ResultSet row, String kind, @Nullable String address)
            throws SQLException {
        if (row.getObject(kind + "_until_ms") == null) {
            return null;
        }
        return new Sanction(
                row.getLong(kind + "_until_ms"), row.getString(kind + "_reason"), row.getString(kind + "_by"), address);
    }

    /** Each hash follows its length, of two bytes. */
    private static byte[] pack(List<byte[]> hashes) {
        var bytes = ByteBuffer.allocate(
                hashes.stream().mapToInt(hash -> Character.BYTES + hash.length).sum());
        hashes.forEach(hash -> bytes.putChar((char) hash.length).put(hash));
        return bytes.array();
    }

    private static List<byte[]> unpack(byte[] packed) {
        var hashes = new ArrayList<byte[]>();
        for (var bytes = ByteBuffer.wrap(packed); bytes.hasRemaining(); ) {
            var hash = new byte[bytes.getChar()];
            bytes.get(hash);
            hashes.add(hash);
        }
        return hashes;
    }
}
