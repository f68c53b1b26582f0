package org.evertile.server.internal.mail;

import org.evertile.world.coordinates.Area;
import org.jspecify.annotations.Nullable;

/**
 * Which of the players online an administrator wants to see. Names are given as their keys.
 *
 * @param account only this one, or 0 for any
 * @param containing a part of the name
 * @param after the page begins after this name
 */
public record PlayerQuery(
        long account, String containing, @Nullable Area within, String after, int limit) {
    public static PlayerQuery forAccount(long account) {
        return new PlayerQuery(account, "", null, "", 1);
    }
}
