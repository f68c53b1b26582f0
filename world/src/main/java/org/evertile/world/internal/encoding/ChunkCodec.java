package org.evertile.world.internal.encoding;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import org.evertile.world.chunk.Chunk;
import org.evertile.world.coordinates.ChunkPos;

/** A chunk's tiles as the {@code content} of docs/protocol.md, which is also how they are stored. Thread-safe. */
public final class ChunkCodec {
    /** A token skips tiles that have the first id of the layer's palette. Suits scattered objects. */
    static final int SKIP_BACKGROUND = 0;
    /** A token skips tiles that repeat the one above. Suits patches of land. */
    static final int SKIP_REPEATS = 1;

    private ChunkCodec() {}

    /** Equal tiles give equal bytes, however the chunks came by them and however many empty layers lie on top. */
    public static byte[] encode(Chunk chunk) {
        return new ChunkEncoder().encode(chunk);
    }

    /**
     * Makes a chunk of at least {@code minLayerCount} layers. Any bytes at all are safe to pass: the work and the
     * memory are bounded by the size of a chunk.
     *
     * @throws IllegalArgumentException if the content is malformed
     */
    public static Chunk decode(ChunkPos pos, byte[] content, int minLayerCount) {
        return new ChunkDecoder(pos, content).decode(minLayerCount);
    }

    /** The first eight bytes of the SHA-256. Players choose the content, so a weaker hash would let them forge a match. */
    public static long hash(byte[] content) {
        try {
            return ByteBuffer.wrap(MessageDigest.getInstance("SHA-256").digest(content))
                    .getLong();
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JVM must have SHA-256.", e);
        }
    }
}
