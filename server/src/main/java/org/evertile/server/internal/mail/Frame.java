package org.evertile.server.internal.mail;

import org.evertile.world.coordinates.Area;
import org.jspecify.annotations.Nullable;

/** A topic's state or change as a wire message. It is encoded once, and every watcher is sent the same bytes. */
@SuppressWarnings("ArrayRecordComponent") // Nobody writes to the bytes, and frames are never compared.
public sealed interface Frame extends ToGateway, ToRegion {
    Topic topic();

    /** The whole topic. {@code hash} stands for a chunk's content, and is 0 for a cell. {@code claims} is a second message, for a chunk that has any; otherwise it is empty. */
    record Snapshot(Topic topic, Version version, long tick, byte[] bytes, long hash, byte[] claims) implements Frame {}

    /**
     * What changed in one tick. It applies only on top of {@code previous}.
     *
     * @param where covers the tiles at which anything could be seen to happen; null if there are none
     */
    record Delta(
            Topic topic,
            Version previous,
            Version version,
            long tick,
            byte[] bytes,
            @Nullable Area where) implements Frame {}
}
