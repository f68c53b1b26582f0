package org.evertile.world.internal.store;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.evertile.world.coordinates.Area;

/**
 * An edit in its place in a chunk's history.
 *
 * @param id from 1, in the order of commits
 * @param previous the id of the edit before it in its chunk, or 0
 */
record Link(long id, long previous, Edit edit) {
    /** Up to this many tiles, zlib's header and set-up cost more than it saves. */
    private static final int MOST_UNCOMPRESSED_TILES = 16;

    /** The numbers of a row, in the order of its columns, in which its checksum covers them. */
    static final List<String> NUMBERS = List.of(
            "id",
            "previous",
            "epoch",
            "counter",
            "time_ms",
            "author",
            "request",
            "operation",
            "restores",
            "x",
            "y",
            "width",
            "height",
            "layer",
            "tile_after");

    /** The {@link #NUMBERS}, the earlier tiles and the checksum. */
    List<Object> toRow() {
        Area area = edit.area();
        long[] numbers = {
            id,
            previous,
            edit.epoch(),
            edit.counter(),
            edit.timeMillis(),
            edit.author(),
            edit.request(),
            edit.operation(),
            edit.restores() ? 1 : 0,
            area.x(),
            area.y(),
            area.width(),
            area.height(),
            edit.layer(),
            edit.after()
        };
        byte[] before = pack(edit.before());
        var row = new ArrayList<Object>(numbers.length + 2);
        for (long number : numbers) {
            row.add(number);
        }
        row.add(before);
        row.add(Format.checksum(before, numbers));
        return row;
    }

    static Link from(ResultSet row) throws SQLException {
        var numbers = new long[NUMBERS.size()];
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = row.getLong(i + 1);
        }
        byte[] before = Sql.bytes(row, "tiles_before");
        if (row.getLong("checksum") != Format.checksum(before, numbers)) {
            throw new Damage("edit " + row.getLong("id") + " of its history fails its checksum");
        }
        var area = new Area(row.getInt("x"), row.getInt("y"), row.getInt("width"), row.getInt("height"));
        var edit = new Edit(
                row.getLong("epoch"),
                row.getLong("counter"),
                row.getLong("time_ms"),
                row.getLong("author"),
                row.getLong("operation"),
                row.getLong("restores") != 0,
                area,
                row.getInt("layer"),
                unpack(before, area),
                row.getInt("tile_after"),
                row.getLong("request"));
        return new Link(row.getLong("id"), row.getLong("previous"), edit);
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

    private static char[] unpack(byte[] packed, Area area) throws Damage {
        var tiles = new char[Math.toIntExact(area.tileCount())];
        var plain = new byte[tiles.length * Character.BYTES];
        InputStream stored = new ByteArrayInputStream(packed);
        try (var in = new DataInputStream(
                tiles.length <= MOST_UNCOMPRESSED_TILES ? stored : new InflaterInputStream(stored))) {
            in.readFully(plain);
        } catch (IOException e) {
            throw new Damage("an edit of its history cannot be decoded");
        }
        ByteBuffer.wrap(plain).asCharBuffer().get(tiles);
        return tiles;
    }
}
