package org.evertile.server.internal.mod;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.internal.store.Role;

/** One version of a mod, as it was loaded. Immutable: all regions share it, each from its own thread. */
public interface Mod {
    /**
     * A chat command.
     *
     * @param usage its name and arguments, such as "/team NAME"
     * @param role the lowest that may use it
     */
    record ChatCommand(String usage, String summary, Role role) {
        /** With the slash, in lower case. */
        public String name() {
            return usage.split(" ", 2)[0].toLowerCase(Locale.ROOT);
        }
    }

    /**
     * How a kind of entity behaves. Its look is in the catalog.
     *
     * @param speed in 1/240 of a tile per tick
     * @param thinkTicks the time between two {@link Event.Think}s; 0 for none
     * @param saved whether it is stored with its chunk, or else vanishes when that unloads
     */
    record Kind(String name, int speed, int thinkTicks, boolean saved) {
        public static final int MAX_SPEED = Grid.UNITS_PER_TILE / 2;

        public Kind {
            if (speed < 1 || speed > MAX_SPEED || thinkTicks < 0) {
                throw new IllegalArgumentException(
                        "The kind \"%s\" needs a speed from 1 to %d, and a time to think that is not negative."
                                .formatted(name, MAX_SPEED));
            }
        }
    }

    /** Its tables are stored under this. Never empty. */
    String name();

    /** What it has handlers for. Regions spend nothing on the rest. */
    Set<Hook> hooks();

    /** A finer sieve than {@link #hooks}, asked before a script is opened: say, whether a tile is one of its own. */
    default boolean wants(Event event) {
        return true;
    }

    default List<ChatCommand> commands() {
        return List.of();
    }

    default List<Kind> kinds() {
        return List.of();
    }

    /** Called when a region first has an event for the mod, and again after a script has been stopped. */
    Script open(Realm realm);
}
