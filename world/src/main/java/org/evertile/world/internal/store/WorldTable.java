package org.evertile.world.internal.store;

import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.evertile.world.tile.Palette;
import org.evertile.world.tile.Schema;

/** The world's description: its generator, and its names for layers and tiles. */
final class WorldTable {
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
        Optional<WorldInfo> stored = read(sql);
        if (stored.isEmpty()) {
            sql.update("INSERT INTO world VALUES (1, ?, ?, ?)", info.generator(), info.generatorVersion(), info.seed());
        } else if (!origin(stored.get()).equals(origin(info))) {
            throw new ClashException("generator", origin(stored.get()), origin(info));
        }
        boolean newLayers = appendNames(sql, "layer", 0, info.schema().layers());
        boolean newTiles = appendNames(sql, "tile", 1, info.schema().palette().names());
        if (newLayers || newTiles) {
            Notice.NAMES.post(sql, List.of(0L));
        }
    }

    private static String origin(WorldInfo info) {
        return "%s %s with seed %s".formatted(info.generator(), info.generatorVersion(), info.seed());
    }

    /** Names are only ever added: changing one would change what every stored chunk means. Says whether any was. */
    private static boolean appendNames(Sql sql, String table, int firstId, List<String> names) throws SQLException {
        List<String> stored = names(sql, table);
        for (int i = 0; i < Math.min(stored.size(), names.size()); i++) {
            if (!stored.get(i).equals(names.get(i))) {
                throw new ClashException(table + " " + (firstId + i), stored.get(i), names.get(i));
            }
        }
        List<Integer> added =
                IntStream.range(stored.size(), names.size()).boxed().toList();
        sql.updateEach("INSERT INTO " + table + " VALUES (?, ?)", added, i -> List.of(firstId + i, names.get(i)));
        return !added.isEmpty();
    }

    private static List<String> names(Sql sql, String table) throws SQLException {
        return sql.query("SELECT name FROM " + table + " ORDER BY id", row -> row.getString(1));
    }
}
