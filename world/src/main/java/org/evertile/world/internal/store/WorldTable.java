package org.evertile.world.internal.store;

import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import org.evertile.world.tile.Palette;
import org.evertile.world.tile.Schema;

/** The world's description: its generator, and its names for layers and tiles. */
final class WorldTable {
    private static final String WRITE = """
            INSERT INTO world VALUES (1, ?, ?, ?) ON CONFLICT (id) DO UPDATE
            SET generator = excluded.generator, generator_version = excluded.generator_version, seed = excluded.seed""";

    private WorldTable() {}

    static Optional<WorldInfo> read(Sql sql) throws SQLException {
        List<String> layers = names(sql, "layer");
        List<String> tiles = names(sql, "tile");
        List<WorldInfo> rows = sql.query(
                "SELECT generator, generator_version, seed FROM world",
                row -> new WorldInfo(
                        row.getString(1), row.getInt(2), row.getLong(3), new Schema(layers, Palette.of(tiles))));
        return rows.stream().findFirst();
    }

    static void write(Sql sql, WorldInfo info) throws SQLException {
        sql.update(WRITE, info.generator(), info.generatorVersion(), info.seed());
        appendNames(sql, "layer", 0, info.schema().layers());
        appendNames(sql, "tile", 1, info.schema().palette().names());
    }

    /** Names are only ever added: changing one would change what every stored chunk means. */
    private static void appendNames(Sql sql, String table, int firstId, List<String> names) throws SQLException {
        List<String> stored = names(sql, table);
        for (int i = 0; i < names.size(); i++) {
            if (i >= stored.size()) {
                sql.update("INSERT INTO " + table + " VALUES (?, ?)", firstId + i, names.get(i));
            } else if (!stored.get(i).equals(names.get(i))) {
                throw new IllegalArgumentException("The world's %s %s is \"%s\", and cannot become \"%s\"."
                        .formatted(table, firstId + i, stored.get(i), names.get(i)));
            }
        }
    }

    private static List<String> names(Sql sql, String table) throws SQLException {
        return sql.query("SELECT name FROM " + table + " ORDER BY id", row -> row.getString(1));
    }
}
