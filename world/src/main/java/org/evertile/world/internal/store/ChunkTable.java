package org.evertile.world.internal.store;

import java.nio.ByteBuffer;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32C;
import org.evertile.world.coordinates.ChunkPos;
import org.jspecify.annotations.Nullable;

/** Edited chunks, each stored whole with a checksum. */
final class ChunkTable {
    private static final String READ = "SELECT checksum, content FROM chunk WHERE key = ? AND epoch IS NOT NULL";
    private static final String WRITE = """
            INSERT INTO chunk (key, epoch, checksum, content) VALUES (?, ?, ?, ?)
            ON CONFLICT (key) DO UPDATE
            SET epoch = excluded.epoch, checksum = excluded.checksum, content = excluded.content
            WHERE epoch IS NULL OR epoch <= excluded.epoch""";

    private ChunkTable() {}

    static Optional<byte[]> read(Sql sql, ChunkPos pos) throws SQLException {
        List<byte[]> rows = sql.query(READ, row -> verified(pos, row.getLong(1), row.getBytes(2)), key(pos));
        return rows.stream().findFirst();
    }

    static void write(Sql sql, List<StoredChunk> chunks) throws SQLException {
        for (StoredChunk chunk : chunks) {
            sql.update(WRITE, key(chunk.pos()), chunk.epoch(), checksum(chunk.pos(), chunk.content()), chunk.content());
        }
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
