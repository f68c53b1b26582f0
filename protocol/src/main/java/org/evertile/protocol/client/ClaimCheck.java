package org.evertile.protocol.client;

import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.List;
import java.util.Set;
import org.evertile.protocol.message.Claim;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.protocol.message.ServerMessage.Audited;
import org.evertile.protocol.message.ServerMessage.ChunkClaims;
import org.evertile.protocol.message.ServerMessage.ChunkSnapshot;
import org.evertile.protocol.message.ServerMessage.ChunkUnload;
import org.evertile.world.coordinates.Grid;

/**
 * Checks that the claims which an audit's snapshot clears come again, unchanged. It cannot check a chunk that had none:
 * claims that the client missed look just like claims made a moment after the snapshot.
 */
final class ClaimCheck {
    private final Claims claims;
    private final Holdings<?> chunks;
    private final Long2ObjectMap<List<Claim>> awaited = new Long2ObjectOpenHashMap<>();

    ClaimCheck(Claims claims, Holdings<?> chunks) {
        this.claims = claims;
        this.chunks = chunks;
    }

    /** Call it before the claims take the message in. */
    void inspect(ServerMessage message, boolean auditing) {
        if (auditing && message instanceof ChunkSnapshot chunk) {
            List<Claim> held = claims.inChunk(chunk.x(), chunk.y());
            if (!held.isEmpty()) {
                awaited.put(Grid.key(chunk.x(), chunk.y()), held);
            }
        } else if (message instanceof ChunkClaims sent) {
            compare(sent);
        } else if (message instanceof ChunkUnload chunk) {
            awaited.remove(Grid.key(chunk.x(), chunk.y()));
        } else if (message instanceof Audited) {
            awaited.keySet()
                    .forEach((long key) ->
                            chunks.mismatch(Grid.keyX(key), Grid.keyY(key), "has claims that were not resent"));
            awaited.clear();
        }
    }

    private void compare(ChunkClaims sent) {
        List<Claim> held = awaited.remove(Grid.key(sent.x(), sent.y()));
        if (!claims.isInView(sent.x(), sent.y())) {
            chunks.mismatch(sent.x(), sent.y(), "got claims, but is not held");
        } else if (held != null && !Set.copyOf(held).equals(Set.copyOf(sent.claims()))) {
            chunks.mismatch(sent.x(), sent.y(), "has the claims " + held + ", but the server has " + sent.claims());
        }
    }
}
