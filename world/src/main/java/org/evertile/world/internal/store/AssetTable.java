package org.evertile.world.internal.store;

import java.sql.ResultSet;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Named files that belong to the world, such as an imported map's art. They are added, and never changed. */
final class AssetTable {
    private AssetTable() {}

    static SortedMap<String, byte[]> read(Sql sql, String prefix) throws SQLException {
        var assets = new TreeMap<String, byte[]>();
        sql.query("SELECT * FROM asset WHERE substr(name, 1, ?) = ?", AssetTable::verified, prefix.length(), prefix)
                .forEach(asset -> assets.put(asset.getKey(), asset.getValue()));
        return assets;
    }

    static void add(Sql sql, Map<String, byte[]> assets) throws SQLException {
        sql.updateEach(
                "INSERT INTO asset VALUES (?, ?, ?) ON CONFLICT (name) DO NOTHING",
                assets.entrySet(),
                asset -> List.of(asset.getKey(), Format.checksum(asset.getValue()), asset.getValue()));
    }

    private static Map.Entry<String, byte[]> verified(ResultSet row) throws SQLException {
        String name = row.getString("name");
        byte[] content = Sql.bytes(row, "content");
        if (row.getLong("checksum") != Format.checksum(content)) {
            throw new SQLDataException("the asset " + name + " is damaged. Restore the world from a backup");
        }
        return Map.entry(name, content);
    }
}
