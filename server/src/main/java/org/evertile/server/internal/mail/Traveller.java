package org.evertile.server.internal.mail;

import org.evertile.server.internal.rules.EntityIds;
import org.evertile.server.internal.rules.Gait;
import org.evertile.world.coordinates.Position;

/**
 * A player on the way into a region.
 *
 * @param hop grows whenever the player logs in, leaves a region or enters one, so it tells news from repeats
 * @param lastInput the number of the last input that has taken effect
 */
public record Traveller(Identity identity, long hop, Position position, int lastInput, Gait.State gait) {
    /** What stays the same for as long as a player is connected. A ghost passes through obstacles. */
    public record Identity(long account, String name, Seat seat, boolean ghost) {
        public long entity() {
            return EntityIds.ofPlayer(account);
        }
    }
}
