package org.evertile.world.internal.store;

import org.evertile.world.coordinates.Position;
import org.jspecify.annotations.Nullable;

/**
 * A player whom the world knows.
 *
 * @param id from 1, and never used again
 * @param position where the player last stood, or null before the first save
 */
@SuppressWarnings("ArrayRecordComponent") // The hash is compared in constant time, never by equals.
public record Account(
        long id, String name, byte[] tokenHash, @Nullable Position position) {}
