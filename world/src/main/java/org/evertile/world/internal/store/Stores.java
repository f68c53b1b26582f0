package org.evertile.world.internal.store;

import java.util.Locale;

/** Opens the right kind of store for a location. */
public final class Stores {
    private Stores() {}

    /**
     * Opens the world in a folder, making it if there is none, and takes its lock. Opening an existing world, reading
     * from it and closing it leaves its content as it was.
     *
     * @throws StoreException if the world cannot be used; nothing has been changed
     */
    public static Store open(String location) {
        if (location.toLowerCase(Locale.ROOT).startsWith("jdbc:")) {
            // The URL is not repeated, since it may hold a password.
            throw new StoreException(
                    "This version cannot keep a world at a jdbc: URL. Give a folder instead, such as ./data.");
        }
        return SqliteStore.open(WorldFolder.at(location));
    }
}
