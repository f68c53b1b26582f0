package org.evertile.world.internal.store;

import java.nio.ByteBuffer;
import java.sql.ResultSet;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.evertile.world.coordinates.Area;
import org.jspecify.annotations.Nullable;

/** Operations and their parts. An id is never used twice, so finishing a part twice is harmless. */
final class OperationTable implements Operations {
    private static final int STROKE_BYTES = 7 * Integer.BYTES;
    private static final String UNFINISHED = """
            SELECT part.*, author, restores FROM part JOIN operation ON operation.id = part.operation
            ORDER BY part.id""";

    private final Transactions reader;
    private final Writer writer;

    OperationTable(Transactions reader, Writer writer) {
        this.reader = reader;
        this.writer = writer;
    }

    @Override
    public List<Part> begin(
            long author, long timeMillis, String description, boolean restores, List<List<Stroke>> parts) {
        return writer.run("save an operation", sql -> {
            long id = add(sql, author, timeMillis, description, restores);
            long firstPart = Counter.PART.take(sql, parts.size());
            List<Part> begun = IntStream.range(0, parts.size())
                    .mapToObj(i -> new Part(firstPart + i, id, author, restores, List.copyOf(parts.get(i))))
                    .toList();
            sql.updateEach("INSERT INTO part VALUES (?, ?, ?, ?)", begun, part -> {
                byte[] strokes = pack(part.strokes());
                return List.of(part.id(), id, Format.checksum(strokes, part.id()), strokes);
            });
            return begun;
        });
    }

    @Override
    public List<Part> unfinished() {
        return reader.run("read the unfinished operations", sql -> sql.query(UNFINISHED, OperationTable::part));
    }

    @Override
    public boolean isUnfinished(long part) {
        return reader.run("read an operation", sql -> sql.exists("SELECT 1 FROM part WHERE id = ?", part));
    }

    @Override
    public List<Operation> latest(int limit) {
        return reader.run(
                "read the operations",
                sql -> sql.query("SELECT * FROM operation ORDER BY id DESC LIMIT ?", OperationTable::operation, limit));
    }

    @Override
    public @Nullable Operation withId(long id) {
        return reader.run(
                        "read an operation",
                        sql -> sql.first("SELECT * FROM operation WHERE id = ?", OperationTable::operation, id))
                .orElse(null);
    }

    static long add(Sql sql, long author, long timeMillis, String description, boolean restores) throws SQLException {
        long id = Counter.OPERATION.next(sql);
        sql.update(
                "INSERT INTO operation VALUES (?, ?, ?, ?, ?)", id, author, timeMillis, description, restores ? 1 : 0);
        return id;
    }

    static void finish(Sql sql, List<Long> parts) throws SQLException {
        sql.updateEach("DELETE FROM part WHERE id = ?", parts, List::of);
    }

    static void dropFinished(Sql sql, long beforeMillis) throws SQLException {
        sql.update("DELETE FROM operation WHERE time_ms < ? AND id NOT IN (SELECT operation FROM part)", beforeMillis);
    }

    private static Operation operation(ResultSet row) throws SQLException {
        return new Operation(
                row.getLong("id"), row.getLong("author"), row.getLong("time_ms"), row.getString("description"));
    }

    private static Part part(ResultSet row) throws SQLException {
        long id = row.getLong("id");
        byte[] strokes = Sql.bytes(row, "strokes");
        if (row.getLong("checksum") != Format.checksum(strokes, id)) {
            throw new SQLDataException(
                    "part %1$s is damaged. To go on without it, run: DELETE FROM part WHERE id = %1$s".formatted(id));
        }
        return new Part(
                id, row.getLong("operation"), row.getLong("author"), row.getLong("restores") != 0, unpack(strokes));
    }

    private static byte[] pack(List<Stroke> strokes) {
        var bytes = ByteBuffer.allocate(strokes.size() * STROKE_BYTES);
        for (Stroke stroke : strokes) {
            Area area = stroke.area();
            bytes.putInt(area.x()).putInt(area.y()).putInt(area.width()).putInt(area.height());
            bytes.putInt(stroke.layer()).putInt(stroke.tile()).putInt(stroke.onlyOver());
        }
        return bytes.array();
    }

    private static List<Stroke> unpack(byte[] packed) {
        var strokes = new ArrayList<Stroke>();
        for (var bytes = ByteBuffer.wrap(packed); bytes.hasRemaining(); ) {
            var area = new Area(bytes.getInt(), bytes.getInt(), bytes.getInt(), bytes.getInt());
            strokes.add(new Stroke(area, bytes.getInt(), bytes.getInt(), bytes.getInt()));
        }
        return strokes;
    }
}
