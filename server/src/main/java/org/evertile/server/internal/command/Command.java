package org.evertile.server.internal.command;

import java.util.List;
import java.util.function.Consumer;
import org.evertile.server.internal.rules.RefusedException;
import org.evertile.world.internal.store.Role;

/**
 * A chat command.
 *
 * @param usage its name and its arguments, as {@code /help} shows them. Completion goes by them too: it knows NAME, ROLE and COMMAND.
 * @param role the lowest that may use it
 * @param action may throw {@link RefusedException}
 */
public record Command(String usage, String summary, Role role, Pace pace, Consumer<Call> action) {
    /** What a command may wait for, and so where it runs. */
    public enum Pace {
        /** Nothing: it runs within the tick. */
        AT_ONCE,
        /** A few rows of the store. */
        STORE,
        /** A search of the history. */
        HISTORY
    }

    String name() {
        return words().get(0);
    }

    List<String> words() {
        return List.of(usage.split(" "));
    }

    String help() {
        return usage + " – " + summary;
    }
}
