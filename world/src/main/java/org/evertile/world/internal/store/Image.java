package org.evertile.world.internal.store;

import java.sql.SQLException;
import java.util.Optional;
import org.evertile.world.coordinates.ChunkPos;

/**
 * A chunk's content as it was after a certain edit: a row of the table {@code chunk} or {@code checkpoint}.
 *
 * @param throughEdit the id of the last edit that it holds, or 0
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared as a whole.
record Image(ChunkPos pos, long throughEdit, byte[] content, long checksum) {
    /** The checksum covers the key too, so that sound content in the wrong place is noticed. */
    static Image of(ChunkPos pos, long throughEdit, byte[] content) {
        return new Image(pos, throughEdit, content, Format.checksum(content, ChunkKeys.of(pos), throughEdit));
    }

    /** The row as it is, sound or not. */
    static Optional<Image> read(Sql sql, String table, ChunkPos pos) throws SQLException {
        return sql.first(
                "SELECT through_edit, content, checksum FROM " + table + " WHERE key = ?",
                row -> new Image(pos, row.getLong("through_edit"), Sql.bytes(row, "content"), row.getLong("checksum")),
                ChunkKeys.of(pos));
    }

    boolean isSound() {
        return checksum == of(pos, throughEdit, content).checksum;
    }

    Image verified() throws Damage {
        if (!isSound()) {
            throw new Damage("it fails its checksum");
        }
        return this;
    }
}
