package org.evertile.world.internal.store;

import java.util.List;
import org.evertile.world.coordinates.ChunkPos;

/**
 * All the claims in one chunk.
 *
 * @param revision the store's when they were read, by which the newer of two readings is told
 */
public record ChunkClaims(ChunkPos chunk, long revision, List<Claim> claims) {}
