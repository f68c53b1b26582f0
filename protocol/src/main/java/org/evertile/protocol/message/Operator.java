package org.evertile.protocol.message;

import org.evertile.world.coordinates.TilePos;
import org.jspecify.annotations.Nullable;

/** Joins with the admin's rights: a ghost passes through obstacles, and {@code at} is where to start. */
public record Operator(
        String adminToken, boolean ghost, @Nullable TilePos at) {
    /** Leaves the token out, so that it cannot reach a log. */
    @Override
    public String toString() {
        return "Operator[ghost=" + ghost + ", at=" + at + "]";
    }
}
