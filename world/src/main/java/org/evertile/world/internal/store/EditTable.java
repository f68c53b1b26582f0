package org.evertile.world.internal.store;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.sql.ResultSet;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.util.List;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.ChunkPos;

/**
 * The history. Rows are only appended, so a commit touches the table's last pages and no others.
 *
 * <p>An index by chunk would dirty a page for every edit. Instead each edit points to the one before it in its chunk,
 * and the small table {@code chain} points to the last.
 */
final class EditTable {
    /** Up to this many tiles, zlib's header and set-up cost more than it saves. */
    private static final int MOST_UNCOMPRESSED_TILES = 16;

    private static final String APPEND = """
            INSERT INTO edit
                (previous, epoch, counter, time_ms, author, x, y, width, height, layer, tiles_before, tile_after)
            VALUES ((SELECT last_edit FROM chain WHERE key = ?), ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)
            ON CONFLICT (epoch, counter) DO NOTHING""";
    private static final String LINK = """
            INSERT INTO chain (key, last_edit) VALUES (?, last_insert_rowid())
            ON CONFLICT (key) DO UPDATE SET last_edit = excluded.last_edit""";
    private static final String READ = """
            WITH RECURSIVE link (id) AS (
                SELECT last_edit FROM chain WHERE key = ?1 AND last_edit > ?2
                UNION ALL
                SELECT previous FROM edit JOIN link USING (id) WHERE previous < edit.id AND previous > ?2)
            SELECT * FROM edit WHERE id IN link ORDER BY id""";

    private EditTable() {}

    static void append(Sql sql, List<Edit> edits) throws SQLException {
        for (Edit edit : edits) {
            long chunk = ChunkTable.key(edit.chunk());
            Area area = edit.area();
            int added = sql.update(
                    APPEND,
                    chunk,
                    edit.epoch(),
                    edit.counter(),
                    edit.timeMillis(),
                    edit.author(),
                    area.x(),
                    area.y(),
                    area.width(),
                    area.height(),
                    edit.layer(),
                    pack(edit.before()),
                    edit.after());
            if (added > 0) {
                sql.update(LINK, chunk);
            }
        }
    }

    /** The chunk's edits after the one with this id, oldest first. Ids start at 1. */
    static List<Edit> readAfter(Sql sql, ChunkPos pos, long id) throws SQLException {
        return sql.query(READ, EditTable::edit, ChunkTable.key(pos), id);
    }

    private static Edit edit(ResultSet row) throws SQLException {
        Area area = Sql.area(row);
        return new Edit(
                row.getLong("epoch"),
                row.getLong("counter"),
                row.getLong("time_ms"),
                row.getLong("author"),
                area,
                row.getInt("layer"),
                unpack(row.getBytes("tiles_before"), area),
                row.getInt("tile_after"));
    }

    private static byte[] pack(char[] tiles) {
        var plain = ByteBuffer.allocate(tiles.length * Character.BYTES);
        plain.asCharBuffer().put(tiles);
        if (tiles.length <= MOST_UNCOMPRESSED_TILES) {
            return plain.array();
        }
        var packed = new ByteArrayOutputStream();
        try (var zlib = new DeflaterOutputStream(packed)) {
            zlib.write(plain.array());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return packed.toByteArray();
    }

    private static char[] unpack(byte[] packed, Area area) throws SQLException {
        var tiles = new char[Math.toIntExact(area.tileCount())];
        InputStream stored = new ByteArrayInputStream(packed);
        try (var in = new DataInputStream(
                tiles.length <= MOST_UNCOMPRESSED_TILES
                        ? stored
                        : new BufferedInputStream(new InflaterInputStream(stored)))) {
            for (int i = 0; i < tiles.length; i++) {
                tiles[i] = in.readChar();
            }
        } catch (IOException e) {
            throw new SQLDataException("an edit is damaged. A backup may have it whole", e);
        }
        return tiles;
    }
}
