package org.evertile.world.internal.store;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The account to make if none has this key.
 *
 * @param nameKey the name in a form that is equal for all spellings of one account
 * @param address where the request came from, to hold against bans; it is not stored
 */
public record NewAccount(
        String nameKey,
        String name,
        Role role,
        @Nullable String passwordHash,
        List<byte[]> tokenHashes,
        @Nullable String address,
        long timeMillis) {
    /** Shows no hash. */
    @Override
    public String toString() {
        return "NewAccount[%s, %s]".formatted(name, role.word());
    }
}
