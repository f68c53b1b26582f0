package org.evertile.world.internal.store;

import java.util.Locale;
import org.evertile.world.coordinates.ChunkPos;

/**
 * A table that a mod has stored, as bytes that only the mod's engine understands.
 *
 * @param subject an account's id, a chunk's {@linkplain #subjectOf number}, or 0 for the mod's shared table
 * @param version a table never replaces one of a higher version
 */
@SuppressWarnings("ArrayRecordComponent") // Handed over, never compared: a copy would cost every commit.
public record ModTable(String mod, Scope scope, long subject, long version, byte[] content) {
    /** What a table belongs to. */
    public enum Scope {
        /** It goes when the account does, and is ignored if the account is gone. */
        PLAYER,
        CHUNK,
        MOD;

        /** As it is stored. */
        String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public static long subjectOf(ChunkPos chunk) {
        return ChunkKeys.of(chunk);
    }
}
