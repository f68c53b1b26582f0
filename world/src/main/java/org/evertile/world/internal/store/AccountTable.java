package org.evertile.world.internal.store;

import static java.util.Objects.requireNonNullElse;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.evertile.world.coordinates.Position;

/** Accounts, and where their players last stood. */
final class AccountTable {
    private static final String FIND = "SELECT id, name, token_hash, x, y FROM account WHERE name_key = ?";

    // ON CONFLICT DO NOTHING would use up an id, and so write to the disk, at every login.
    private static final String CREATE = """
            INSERT INTO account (name_key, name, token_hash)
            SELECT ?1, ?2, ?3 WHERE NOT EXISTS (SELECT 1 FROM account WHERE name_key = ?1)""";

    private AccountTable() {}

    static List<Account> findOrCreate(Sql sql, List<NewAccount> wanted) throws SQLException {
        var accounts = new ArrayList<Account>();
        for (NewAccount account : wanted) {
            sql.update(CREATE, account.nameKey(), account.name(), account.tokenHash());
            accounts.addAll(sql.query(FIND, AccountTable::account, account.nameKey()));
        }
        return accounts;
    }

    static void move(Sql sql, List<Whereabouts> whereabouts) throws SQLException {
        for (Whereabouts player : whereabouts) {
            Position at = player.position();
            sql.update("UPDATE account SET x = ?, y = ? WHERE id = ?", at.x(), at.y(), player.account());
        }
    }

    private static Account account(ResultSet row) throws SQLException {
        Position position = row.getObject("x") == null ? null : new Position(row.getLong("x"), row.getLong("y"));
        byte[] tokenHash = requireNonNullElse(row.getBytes("token_hash"), new byte[0]);
        return new Account(row.getLong("id"), row.getString("name"), tokenHash, position);
    }
}
