package org.evertile.world.internal.store;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.evertile.world.coordinates.Area;

/** The parts of fills that are still to do. An id is never used twice, so finishing one twice is harmless. */
final class FillTable {
    private static final String BEGIN =
            "INSERT INTO fill_part (x, y, width, height, layer, tile) VALUES (?, ?, ?, ?, ?, ?) RETURNING id";

    private FillTable() {}

    static List<FillPart> begin(Sql sql, List<Area> areas, int layer, int tile) throws SQLException {
        var parts = new ArrayList<FillPart>();
        for (Area area : areas) {
            long id = sql.number(BEGIN, area.x(), area.y(), area.width(), area.height(), layer, tile);
            parts.add(new FillPart(id, area, layer, tile));
        }
        return parts;
    }

    static void finish(Sql sql, List<Long> ids) throws SQLException {
        for (Long id : ids) {
            sql.update("DELETE FROM fill_part WHERE id = ?", id);
        }
    }

    static List<FillPart> unfinished(Sql sql) throws SQLException {
        return sql.query(
                "SELECT * FROM fill_part ORDER BY id",
                row -> new FillPart(row.getLong("id"), Sql.area(row), row.getInt("layer"), row.getInt("tile")));
    }
}
