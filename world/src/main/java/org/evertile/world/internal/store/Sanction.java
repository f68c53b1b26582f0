package org.evertile.world.internal.store;

import org.jspecify.annotations.Nullable;

/**
 * A ban or a mute.
 *
 * @param untilMillis the first moment at which it no longer holds
 * @param address for a ban, an address from which no new account may be made while it holds
 */
public record Sanction(
        long untilMillis,
        String reason,
        String by,
        @Nullable String address) {
    public static final long FOREVER = Long.MAX_VALUE;

    public boolean holdsAt(long millis) {
        return millis < untilMillis;
    }
}
