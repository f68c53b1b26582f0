package org.evertile.world.internal.store;

import java.util.List;
import org.evertile.world.coordinates.Position;
import org.evertile.world.coordinates.TilePos;
import org.jspecify.annotations.Nullable;

/**
 * A player whom the world knows.
 *
 * @param id from 1, and never used again
 * @param tokenHashes oldest first
 * @param position where the player last stood, or null before the first save
 */
public record Account(
        long id,
        String name,
        Role role,
        @Nullable String passwordHash,
        List<byte[]> tokenHashes,
        @Nullable Position position,
        @Nullable TilePos home,
        @Nullable Sanction ban,
        @Nullable Sanction mute,
        long createdMillis,
        long seenMillis) {
    public Account {
        tokenHashes = List.copyOf(tokenHashes);
    }

    public Account withRole(Role next) {
        return new Account(
                id, name, next, passwordHash, tokenHashes, position, home, ban, mute, createdMillis, seenMillis);
    }

    public Account withPasswordHash(@Nullable String next) {
        return new Account(id, name, role, next, tokenHashes, position, home, ban, mute, createdMillis, seenMillis);
    }

    public Account withTokenHashes(List<byte[]> next) {
        return new Account(id, name, role, passwordHash, next, position, home, ban, mute, createdMillis, seenMillis);
    }

    public Account withHome(@Nullable TilePos next) {
        return new Account(
                id, name, role, passwordHash, tokenHashes, position, next, ban, mute, createdMillis, seenMillis);
    }

    public Account withBan(@Nullable Sanction next) {
        return new Account(
                id, name, role, passwordHash, tokenHashes, position, home, next, mute, createdMillis, seenMillis);
    }

    public Account withMute(@Nullable Sanction next) {
        return new Account(
                id, name, role, passwordHash, tokenHashes, position, home, ban, next, createdMillis, seenMillis);
    }

    /** Shows no hash. */
    @Override
    public String toString() {
        return "Account[%s, %s, %s]".formatted(id, name, role.word());
    }
}
