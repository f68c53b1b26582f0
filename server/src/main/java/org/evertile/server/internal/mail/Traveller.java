package org.evertile.server.internal.mail;

import java.util.List;
import org.evertile.server.internal.rules.EntityIds;
import org.evertile.server.internal.rules.Gait;
import org.evertile.world.coordinates.Position;
import org.evertile.world.internal.store.Role;
import org.jspecify.annotations.Nullable;

/**
 * A player on the way into a region.
 *
 * @param hop grows whenever the player leaves a region or enters one, so it tells news from repeats. It is even on the way.
 * @param lastInput the number of the last input that has taken effect
 */
public record Traveller(
        Identity identity, long hop, Position position, int lastInput, Gait.State gait, Luggage luggage) {
    /**
     * What mods need of a player.
     *
     * @param hasJoined whether they have been told of this login
     * @param tables null if the region must read them from the store
     * @param haveTablesChanged since the login
     */
    public record Luggage(
            Role role, boolean hasJoined, @Nullable List<Volume> tables, boolean haveTablesChanged) {}

    /** A guest who has joined already, and carries nothing. */
    public Traveller(Identity identity, long hop, Position position, int lastInput, Gait.State gait) {
        this(identity, hop, position, lastInput, gait, new Luggage(Role.GUEST, true, null, false));
    }

    /** One who has just logged in. */
    public static Traveller entering(Identity identity, Role role, Position position) {
        return new Traveller(identity, 0, position, 0, Gait.State.STANDING, new Luggage(role, false, null, false));
    }

    /** One whose region has died with them, as far as their gateway knows them. */
    public static Traveller recovered(Identity identity, Role role, Position position, Gait.State gait) {
        return new Traveller(identity, 0, position, 0, gait, new Luggage(role, true, null, false));
    }

    /** The same player, for another try. */
    public Traveller again(long nextHop, int nextLastInput) {
        return new Traveller(identity, nextHop, position, nextLastInput, gait, luggage);
    }

    /** What stays the same for as long as a player is connected. A ghost passes through obstacles. */
    public record Identity(long account, String name, Seat seat, boolean ghost) {
        public long entity() {
            return EntityIds.ofPlayer(account);
        }
    }
}
