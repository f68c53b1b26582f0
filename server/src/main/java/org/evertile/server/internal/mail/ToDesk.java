package org.evertile.server.internal.mail;

import org.evertile.world.coordinates.Area;

/** A region's answer to an administrator's request. */
@SuppressWarnings("ArrayRecordComponent") // Nobody writes to the tiles, and messages are never compared.
public sealed interface ToDesk {
    long ticket();

    /** The ids in the area, row by row. */
    record Tiles(long ticket, Area area, char[] ids) implements ToDesk {}

    /** The part is on disk, and has set so many tiles. */
    record Written(long ticket, long tiles) implements ToDesk {}

    record Failed(long ticket, String reason) implements ToDesk {}
}
