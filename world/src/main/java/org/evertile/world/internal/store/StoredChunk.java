package org.evertile.world.internal.store;

import org.evertile.world.coordinates.ChunkPos;

/** A chunk's encoded content, and the epoch of the owner that wrote it. */
@SuppressWarnings("ArrayRecordComponent") // Handed over, never compared: a copy would cost every commit.
public record StoredChunk(ChunkPos pos, long epoch, byte[] content) {}
