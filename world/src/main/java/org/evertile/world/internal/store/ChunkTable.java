package org.evertile.world.internal.store;

import java.nio.ByteBuffer;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32C;
import org.evertile.world.chunk.Chunk;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.internal.encoding.ChunkCodec;
import org.jspecify.annotations.Nullable;

/** Edited chunks, each stored whole with a checksum, as it was after a certain edit. */
final class ChunkTable {
    private static final String READ = "SELECT checksum, content, through_edit FROM chunk WHERE key = ?";
    private static final String WRITE = """
            INSERT INTO chunk (key, epoch, checksum, content, through_edit)
            VALUES (?1, ?2, ?3, ?4, coalesce((SELECT last_edit FROM chain WHERE key = ?1), 0))
            ON CONFLICT (key) DO UPDATE
            SET epoch = ?2, checksum = ?3, content = ?4, through_edit = excluded.through_edit
            WHERE epoch <= ?2""";

    @SuppressWarnings("ArrayRecordComponent") // Rows are never compared.
    private record Row(byte[] content, long throughEdit) {}

    private ChunkTable() {}

    /** The content as it is now: what was stored whole, with the later edits done to it. */
    static Optional<byte[]> read(Sql sql, ChunkPos pos) throws SQLException {
        List<Row> rows = sql.query(
                READ, row -> new Row(verified(pos, row.getLong(1), row.getBytes(2)), row.getLong(3)), key(pos));
        if (rows.isEmpty()) {
            return Optional.empty();
        }
        Row stored = rows.get(0);
        List<Edit> later = EditTable.readAfter(sql, pos, stored.throughEdit());
        return Optional.of(later.isEmpty() ? stored.content() : replay(pos, stored.content(), later));
    }

    /** Each chunk must hold all the edits that have been appended for it. */
    static void write(Sql sql, List<StoredChunk> chunks) throws SQLException {
        for (StoredChunk chunk : chunks) {
            sql.update(WRITE, key(chunk.pos()), chunk.epoch(), checksum(chunk.pos(), chunk.content()), chunk.content());
        }
    }

    private static byte[] replay(ChunkPos pos, byte[] content, List<Edit> edits) {
        int layers = edits.stream().mapToInt(Edit::layer).max().orElseThrow() + 1;
        Chunk chunk = ChunkCodec.decode(pos, content, layers);
        edits.forEach(edit -> chunk.fill(edit.area(), edit.layer(), edit.after()));
        return ChunkCodec.encode(chunk);
    }

    /** Part of the file format, so it does not borrow the key of the index in memory, which is free to change. */
    static long key(ChunkPos pos) {
        return ((long) pos.x() << Integer.SIZE) | Integer.toUnsignedLong(pos.y());
    }

    static String describe(ChunkPos pos) {
        return "chunk %s, %s (from tile %s, %s)"
                .formatted(pos.x(), pos.y(), pos.area().x(), pos.area().y());
    }

    private static byte[] verified(ChunkPos pos, long checksum, byte @Nullable [] content) throws SQLException {
        if (content == null || checksum != checksum(pos, content)) {
            throw new SQLDataException(
                    "it is damaged, for it fails its checksum. Its bytes are kept; a backup may have it whole");
        }
        return content;
    }

    /** Covers the key too, so that sound content in the wrong place is noticed. */
    private static long checksum(ChunkPos pos, byte[] content) {
        var crc = new CRC32C();
        crc.update(ByteBuffer.allocate(Long.BYTES).putLong(key(pos)).array());
        crc.update(content);
        return crc.getValue();
    }
}
