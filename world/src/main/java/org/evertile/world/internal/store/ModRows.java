package org.evertile.world.internal.store;

import java.sql.ResultSet;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.util.Comparator;
import java.util.List;

/** Turns mods' tables into rows and back. */
final class ModRows {
    private static final String WRITE = """
            INSERT INTO mod_table (scope, subject, mod, version, checksum, content)
            SELECT ?, ?, ?, ?, ?, ? WHERE ? OR EXISTS (SELECT 1 FROM account WHERE id = ?)
            ON CONFLICT (scope, subject, mod) DO UPDATE
            SET version = excluded.version, checksum = excluded.checksum, content = excluded.content
            WHERE mod_table.version <= excluded.version""";

    private ModRows() {}

    static List<ModTable> read(Sql sql, ModTable.Scope scope, long subject) throws SQLException {
        var tables = sql.query(
                "SELECT * FROM mod_table WHERE scope = ? AND subject = ?",
                row -> verified(row, scope, subject),
                scope.word(),
                subject);
        // Each database has an order of its own for text.
        tables.sort(Comparator.comparing(ModTable::mod));
        return tables;
    }

    static void write(Sql sql, List<ModTable> tables) throws SQLException {
        sql.updateEach(
                WRITE,
                tables,
                table -> List.of(
                        table.scope().word(),
                        table.subject(),
                        table.mod(),
                        table.version(),
                        checksum(table),
                        table.content(),
                        table.scope() != ModTable.Scope.PLAYER,
                        table.subject()));
    }

    static void forget(Sql sql, List<Long> accounts) throws SQLException {
        sql.updateEach(
                "DELETE FROM mod_table WHERE scope = ? AND subject = ?",
                accounts,
                account -> List.of(ModTable.Scope.PLAYER.word(), account));
    }

    private static ModTable verified(ResultSet row, ModTable.Scope scope, long subject) throws SQLException {
        var table =
                new ModTable(row.getString("mod"), scope, subject, row.getLong("version"), Sql.bytes(row, "content"));
        if (row.getLong("checksum") != checksum(table)) {
            throw new SQLDataException(
                    ("a table of the mod %1$s is damaged. A backup may have it whole. To go on without"
                                    + " it, run: DELETE FROM mod_table WHERE mod = '%1$s' AND scope = '%2$s' AND subject = %3$s")
                            .formatted(table.mod(), scope.word(), subject));
        }
        return table;
    }

    private static long checksum(ModTable table) {
        return Format.checksum(table.content(), table.subject(), table.version());
    }
}
