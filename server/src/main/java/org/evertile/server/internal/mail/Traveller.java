package org.evertile.server.internal.mail;

import org.evertile.server.internal.rules.EntityIds;
import org.evertile.server.internal.rules.Gait;
import org.evertile.world.coordinates.Position;

/**
 * A player on the way into a region.
 *
 * @param hop grows whenever the player leaves a region or enters one, so it tells news from repeats. It is even on the way.
 * @param lastInput the number of the last input that has taken effect
 */
public record Traveller(Identity identity, long hop, Position position, int lastInput, Gait.State gait) {
    /** One who has just logged in. */
    public static Traveller entering(Identity identity, Position position) {
        return new Traveller(identity, 0, position, 0, Gait.State.STANDING);
    }

    /** One whose region has died with them, as far as their gateway knows them. */
    public static Traveller recovered(Identity identity, Position position, Gait.State gait) {
        return new Traveller(identity, 0, position, 0, gait);
    }

    /** The same player, for another try. */
    public Traveller again(long nextHop, int nextLastInput) {
        return new Traveller(identity, nextHop, position, nextLastInput, gait);
    }

    /** What stays the same for as long as a player is connected. A ghost passes through obstacles. */
    public record Identity(long account, String name, Seat seat, boolean ghost) {
        public long entity() {
            return EntityIds.ofPlayer(account);
        }
    }
}
