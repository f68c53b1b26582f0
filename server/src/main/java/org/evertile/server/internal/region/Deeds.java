package org.evertile.server.internal.region;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.evertile.protocol.message.Claim;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.server.internal.rules.EntityIds;
import org.evertile.server.internal.rules.Spawn;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.coordinates.TilePos;
import org.evertile.world.internal.store.ChunkClaims;
import org.jspecify.annotations.Nullable;

/** Who may build where in one chunk: its claims, and its share of the spawn. The store has the last word on claims. */
final class Deeds {
    private static final String NOBODY = "";

    private final ChunkPos pos;
    private final @Nullable Area spawn;
    private long revision = -1;
    private List<Claim> claims = List.of();

    Deeds(ChunkPos pos, Spawn spawn) {
        Area whole = spawn.protectedArea();
        this.pos = pos;
        this.spawn = whole == null ? null : whole.intersection(pos.area());
    }

    /** News of a change can overtake the chunk's load, so the later reading wins. Returns whether anything is different. */
    boolean take(ChunkClaims stored) {
        if (stored.revision() < revision) {
            return false;
        }
        var fresh = new ArrayList<Claim>();
        if (spawn != null) {
            fresh.add(new Claim(spawn.x(), spawn.y(), spawn.width(), spawn.height(), NOBODY, List.of()));
        }
        for (var cell : stored.claims()) {
            List<Long> builders = Stream.concat(Stream.of(cell.owner()), cell.friends().stream())
                    .map(EntityIds::ofPlayer)
                    .toList();
            int size = Grid.CELL_SIZE;
            fresh.add(new Claim(cell.cellX() * size, cell.cellY() * size, size, size, cell.ownerName(), builders));
        }
        boolean differs = !fresh.equals(claims);
        revision = stored.revision();
        claims = List.copyOf(fresh);
        return differs;
    }

    /** Why the player may not change the tile, or null if they may. */
    @Nullable
    String objection(long entity, TilePos at) {
        for (Claim claim : claims) {
            if (new Area(claim.x(), claim.y(), claim.width(), claim.height()).contains(at.x(), at.y())
                    && !claim.builders().contains(entity)) {
                return claim.owner().equals(NOBODY)
                        ? "The spawn is protected. Walk a little way to build."
                        : "This is " + claim.owner() + "'s land.";
            }
        }
        return null;
    }

    boolean isEmpty() {
        return claims.isEmpty();
    }

    ServerMessage.ChunkClaims message() {
        return new ServerMessage.ChunkClaims(pos.x(), pos.y(), claims);
    }
}
