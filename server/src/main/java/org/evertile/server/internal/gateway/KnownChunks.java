package org.evertile.server.internal.gateway;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.List;
import org.evertile.protocol.internal.wire.Wire;

/** The hashes of the chunk contents that a client most recently had. So few that a scan beats a set, and is smaller. */
final class KnownChunks {
    private final LongArrayList oldestFirst;

    KnownChunks(List<Long> announced) {
        oldestFirst = new LongArrayList(announced);
    }

    /** Notes that the client has this content from now on. Returns whether it had it already. */
    boolean learn(long hash) {
        boolean known = oldestFirst.rem(hash);
        if (oldestFirst.size() >= Wire.MAX_CACHED) {
            oldestFirst.removeLong(0);
        }
        oldestFirst.add(hash);
        return known;
    }
}
