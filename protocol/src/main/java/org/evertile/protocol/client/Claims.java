package org.evertile.protocol.client;

import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.evertile.protocol.message.Claim;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.protocol.message.ServerMessage.ChunkCached;
import org.evertile.protocol.message.ServerMessage.ChunkClaims;
import org.evertile.protocol.message.ServerMessage.ChunkSnapshot;
import org.evertile.protocol.message.ServerMessage.ChunkUnload;
import org.evertile.protocol.message.ServerMessage.Standing;
import org.evertile.protocol.message.ServerMessage.Welcome;
import org.evertile.world.coordinates.Grid;

/**
 * Who may build where, in one player's view. It keeps no tiles, so it is cheap. Give it the messages of one connection,
 * in order: it reads {@code Welcome}, {@code Standing}, and those about chunks but for the deltas. Not thread-safe.
 */
public final class Claims implements Consumer<ServerMessage> {
    private static final Set<String> ROLES_ABOVE_CLAIMS = Set.of("moderator", "admin");

    /** Each chunk in view has an entry, claimed or not. */
    private final Long2ObjectMap<List<Claim>> byChunk = new Long2ObjectOpenHashMap<>();

    private long self;
    private boolean aboveClaims;

    /** Knows of no land yet. */
    public Claims() {}

    @Override
    public void accept(ServerMessage message) {
        if (message instanceof Welcome welcome) {
            self = welcome.entity();
        } else if (message instanceof Standing standing) {
            aboveClaims = ROLES_ABOVE_CLAIMS.contains(standing.role());
        } else if (message instanceof ChunkSnapshot chunk) {
            byChunk.put(Grid.key(chunk.x(), chunk.y()), List.of());
        } else if (message instanceof ChunkCached chunk) {
            byChunk.put(Grid.key(chunk.x(), chunk.y()), List.of());
        } else if (message instanceof ChunkClaims chunk) {
            byChunk.replace(Grid.key(chunk.x(), chunk.y()), chunk.claims());
        } else if (message instanceof ChunkUnload chunk) {
            byChunk.remove(Grid.key(chunk.x(), chunk.y()));
        }
    }

    /** The claim on a tile in view. Where the protected spawn lies over a player's claim, it is the spawn. */
    public Optional<Claim> at(int x, int y) {
        return covering(x, y).reduce((first, next) -> next.owner().isEmpty() ? next : first);
    }

    /** Whether the claims let this player edit a tile; false if its chunk is not in view. Reach is not checked. */
    public boolean mayBuildAt(int x, int y) {
        return isInView(Grid.chunkOf(x), Grid.chunkOf(y))
                && (aboveClaims
                        || covering(x, y).allMatch(claim -> claim.builders().contains(self)));
    }

    boolean isInView(int chunkX, int chunkY) {
        return byChunk.containsKey(Grid.key(chunkX, chunkY));
    }

    List<Claim> inChunk(int chunkX, int chunkY) {
        return byChunk.getOrDefault(Grid.key(chunkX, chunkY), List.of());
    }

    private Stream<Claim> covering(int x, int y) {
        return inChunk(Grid.chunkOf(x), Grid.chunkOf(y)).stream()
                .filter(claim -> spans(claim.x(), claim.width(), x) && spans(claim.y(), claim.height(), y));
    }

    private static boolean spans(long start, int length, int tile) {
        return start <= tile && tile < start + length;
    }
}
