package org.evertile.world.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.evertile.world.internal.encoding.ChunkCodec;
import org.jspecify.annotations.Nullable;

/** A digest of a table's rows that depends neither on their order nor on the kind of database. */
final class Fingerprint {
    private long rows;
    private long sum;

    /** The row's values: a Long, a String, a byte array or null. */
    static List<@Nullable Object> values(ResultSet row) throws SQLException {
        var values = new ArrayList<@Nullable Object>();
        for (int column = 1, count = row.getMetaData().getColumnCount(); column <= count; column++) {
            Object value = row.getObject(column);
            values.add(value instanceof Integer small ? Long.valueOf(small.longValue()) : value);
        }
        return values;
    }

    /** Returns about how many bytes the row has. */
    int add(List<@Nullable Object> row) {
        var bytes = new ByteArrayOutputStream();
        for (Object value : row) {
            byte[] content =
                    value instanceof byte[] blob ? blob : String.valueOf(value).getBytes(UTF_8);
            int kind = value == null ? 0 : value.getClass().getName().hashCode();
            bytes.writeBytes(ByteBuffer.allocate(2 * Integer.BYTES)
                    .putInt(kind)
                    .putInt(content.length)
                    .array());
            bytes.writeBytes(content);
        }
        rows++;
        sum += ChunkCodec.hash(bytes.toByteArray());
        return bytes.size();
    }

    long rows() {
        return rows;
    }

    boolean matches(Fingerprint other) {
        return rows == other.rows && sum == other.sum;
    }
}
