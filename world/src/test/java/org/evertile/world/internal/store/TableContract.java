package org.evertile.world.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.sql.SQLException;
import java.util.List;
import org.evertile.world.internal.store.ModTable.Scope;
import org.junit.jupiter.api.Test;

/** What a store promises of mods' tables. */
abstract class TableContract extends StoreStory {
    TableContract(String location) {
        super(location);
    }

    static List<String> describe(List<ModTable> tables) {
        return tables.stream()
                .map(table -> table.mod() + " " + table.version() + " " + new String(table.content(), UTF_8))
                .toList();
    }

    private static ModTable table(String mod, Scope scope, long subject, long version, String content) {
        return new ModTable(mod, scope, subject, version, content.getBytes(UTF_8));
    }

    private void keep(ModTable... tables) {
        store.commit(new Batch(List.of(), List.of(), List.of(), List.of(), List.of(tables), List.of()));
    }

    @Test
    void allModsTablesOfOneSubjectAreReadTogether() {
        long ada = guest("Ada");
        keep(
                table("teams", Scope.PLAYER, ada, 1, "red"),
                table("doors", Scope.PLAYER, ada, 4, ""),
                table("doors", Scope.CHUNK, ada, 2, "open"));
        restart();

        assertEquals(List.of("doors 4 ", "teams 1 red"), describe(store.tables(Scope.PLAYER, ada)));
        assertEquals(List.of("doors 2 open"), describe(store.tables(Scope.CHUNK, ada)));
        assertEquals(List.of(), store.tables(Scope.MOD, ada));
    }

    @Test
    void anOlderTableNeverReplacesANewer() {
        keep(table("teams", Scope.MOD, 0, 1, "first"), table("teams", Scope.MOD, 0, 3, "third"));
        keep(table("teams", Scope.MOD, 0, 2, "second"));

        assertEquals(List.of("teams 3 third"), describe(store.tables(Scope.MOD, 0)));
    }

    @Test
    void aPlayersTablesGoWithTheAccountAndALateSaveBringsNoneBack() {
        long ada = guest("Ada");
        long bo = guest("Bo");
        keep(
                table("teams", Scope.PLAYER, ada, 1, "red"),
                table("teams", Scope.PLAYER, bo, 1, "blue"),
                table("teams", Scope.CHUNK, ada, 1, "base"));

        store.accounts().delete(ada);
        store.accounts().expireGuests(999, 999, 9);
        keep(table("teams", Scope.PLAYER, ada, 2, "late"));

        assertEquals(List.of(), store.tables(Scope.PLAYER, ada));
        assertEquals(List.of(), store.tables(Scope.PLAYER, bo));
        assertEquals(List.of("teams 1 base"), describe(store.tables(Scope.CHUNK, ada)));
    }

    @Test
    void aDamagedTableIsNamedWithAWayOutThatWorks() throws SQLException {
        keep(table("teams", Scope.MOD, 0, 1, "score"), table("doors", Scope.MOD, 0, 1, "keys"));
        execute("UPDATE mod_table SET version = 9 WHERE mod = 'teams'");

        StoreException damage = assertRefused(() -> store.tables(Scope.MOD, 0), "the mod teams is damaged");
        assertTrue(damage.isDamage());
        execute(damage.getMessage().replaceAll(".*run: |\\.$", ""));
        assertEquals(List.of("doors 1 keys"), describe(store.tables(Scope.MOD, 0)));
    }
}
