package org.evertile.world.internal.store;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Accounts, and where their players last stood. */
final class AccountTable implements Accounts {
    private static final String BANNED = "SELECT 1 FROM account WHERE ban_address = ? AND ban_until_ms > ? LIMIT 1";
    private static final String ABANDONED = """
            SELECT id FROM account
            WHERE role = 'guest' AND seen_ms < ?
                AND (ban_until_ms IS NULL OR ban_until_ms <= ?) AND (mute_until_ms IS NULL OR mute_until_ms <= ?)
            ORDER BY id LIMIT ?""";

    private final Transactions reader;
    private final Writer writer;

    AccountTable(Transactions reader, Writer writer) {
        this.reader = reader;
        this.writer = writer;
    }

    @Override
    public List<@Nullable Account> findOrCreate(List<NewAccount> wanted) {
        var accounts = new ArrayList<@Nullable Account>();
        writer.perform("save accounts", sql -> {
            for (NewAccount account : wanted) {
                accounts.add(findOrCreate(sql, account).orElse(null));
            }
        });
        return accounts;
    }

    private static Optional<Account> findOrCreate(Sql sql, NewAccount wanted) throws SQLException {
        Optional<Account> known = AccountRows.named(sql, wanted.nameKey());
        if (known.isPresent() || sql.exists(BANNED, wanted.address(), wanted.timeMillis())) {
            return known;
        }
        AccountRows.insert(sql, wanted);
        return AccountRows.named(sql, wanted.nameKey());
    }

    @Override
    public @Nullable Account named(String nameKey) {
        return reader.run("read an account", sql -> AccountRows.named(sql, nameKey))
                .orElse(null);
    }

    @Override
    public @Nullable Account withId(long id) {
        return reader.run("read an account", sql -> AccountRows.withId(sql, id)).orElse(null);
    }

    @Override
    public List<Account> list(long afterId, int limit) {
        return reader.run(
                "list the accounts",
                sql -> sql.query(
                        "SELECT * FROM account WHERE id > ? ORDER BY id LIMIT ?", AccountRows::read, afterId, limit));
    }

    @Override
    public @Nullable Account update(long id, UnaryOperator<Account> change) {
        return writer.run("save an account", sql -> update(sql, id, change)).orElse(null);
    }

    private static Optional<Account> update(Sql sql, long id, UnaryOperator<Account> change) throws SQLException {
        Optional<Account> stored = AccountRows.withId(sql, id);
        Optional<Account> changed = stored.map(change);
        if (changed.equals(stored)) {
            return stored;
        }
        AccountRows.save(sql, id, changed.orElseThrow());
        Notice.ACCOUNT.post(sql, List.of(id));
        return AccountRows.withId(sql, id);
    }

    @Override
    public boolean delete(long id) {
        return writer.run(
                        "delete an account", sql -> delete(sql, sql.numbers("SELECT id FROM account WHERE id = ?", id)))
                > 0;
    }

    @Override
    public int expireGuests(long notSeenSinceMillis, long nowMillis, int limit) {
        return writer.run(
                "delete abandoned guests",
                sql -> delete(sql, sql.numbers(ABANDONED, notSeenSinceMillis, nowMillis, nowMillis, limit)));
    }

    private static int delete(Sql sql, List<Long> ids) throws SQLException {
        if (!ids.isEmpty()) {
            ClaimTable.forget(sql, ids);
            ModRows.forget(sql, ids);
            sql.updateEach("DELETE FROM account WHERE id = ?", ids, List::of);
            Notice.ACCOUNT.post(sql, ids);
        }
        return ids.size();
    }

    static void move(Sql sql, List<Whereabouts> whereabouts) throws SQLException {
        sql.updateEach(
                "UPDATE account SET x = ?, y = ?, seen_ms = ? WHERE id = ? AND (x IS NULL OR seen_ms <= ?)",
                whereabouts,
                seen -> List.of(
                        seen.position().x(),
                        seen.position().y(),
                        seen.timeMillis(),
                        seen.account(),
                        seen.timeMillis()));
    }
}
