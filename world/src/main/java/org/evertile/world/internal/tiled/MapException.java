package org.evertile.world.internal.tiled;

import java.util.function.Supplier;

/** A map cannot be read, imported or exported as asked. The message is fit to show. */
public final class MapException extends RuntimeException {
    private static final long serialVersionUID = 1;

    MapException(String message) {
        super(message);
    }

    MapException(String message, Throwable cause) {
        super(message, cause);
    }

    /** Does some work, and puts its place before the message of a failure. */
    static <T> T within(Object place, Supplier<T> work) {
        try {
            return work.get();
        } catch (MapException e) {
            throw new MapException(place + ": " + e.getMessage(), e);
        }
    }

    static MapException damaged(String cause) {
        return new MapException(cause + ". Mend the file, or save it again from Tiled.");
    }
}
