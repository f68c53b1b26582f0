package org.evertile.world.internal.store;

import java.util.Locale;

/** What an account may do. Each role may do all that those before it may. */
public enum Role {
    GUEST,
    PLAYER,
    MODERATOR,
    ADMIN;

    public boolean atLeast(Role other) {
        return compareTo(other) >= 0;
    }

    /** As people write it, and as it is stored. */
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
