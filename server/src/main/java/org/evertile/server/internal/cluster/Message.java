package org.evertile.server.internal.cluster;

import java.util.List;
import org.evertile.server.internal.mail.RegionPos;

/** All that nodes say to each other, besides Pekko's own talk. */
sealed interface Message {
    record Locate(RegionPos region) implements Message {}

    record Located(RegionPos region, int node, long epoch) implements Message {}

    /** It names its node, because another may have taken over the address. */
    @SuppressWarnings("ArrayRecordComponent")
    record Parcel(int to, byte[] bytes) implements Message {}

    /** Is answered with {@link Holdings}. */
    record Survey() implements Message {}

    record Holdings(List<RegionPos> regions) implements Message {
        /** As many as fit a frame. */
        static final int MOST = 25_000;
    }
}
