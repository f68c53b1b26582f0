package org.evertile.server.internal.mail;

import java.util.List;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.TilePos;
import org.evertile.world.internal.store.Role;

/** The answer to an administrator's request. */
@SuppressWarnings("ArrayRecordComponent") // Nobody writes to the tiles, and messages are never compared.
public sealed interface ToDesk {
    /** Its high half is the number of the node that asked. */
    long ticket();

    default int node() {
        return (int) (ticket() >>> Integer.SIZE);
    }

    /** The ids in the area, row by row. */
    record Tiles(long ticket, Area area, char[] ids) implements ToDesk {}

    /** The part is on disk, and has set so many tiles. */
    record Written(long ticket, long tiles) implements ToDesk {}

    /** One page of the {@code total} who match, in the order of their names. */
    record Players(long ticket, int total, List<Listing> page) implements ToDesk {
        public record Listing(String name, Role role, TilePos at, String address) {}
    }

    record Failed(long ticket, String reason) implements ToDesk {}
}
