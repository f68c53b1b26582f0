package org.evertile.bench.trial;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How every run is taken.
 *
 * @param warmup seconds from the last join to the first window; null for what each server needs
 * @param seconds the length of each window
 * @param serverOptions further options for the server's JVM
 */
public record Method(@Nullable Integer warmup, int seconds, int maxPlayers, List<String> serverOptions) {
    public static final int WINDOWS = 3;
    public static final long SEED = 1;

    public int warmupSeconds(Contender contender) {
        if (warmup != null) {
            return warmup;
        }
        return switch (contender) {
            case EVERTILE -> 15;
            case MINESTOM, MINESTOM_VIEW9 -> 40;
            // Only its bytes are used, and they settle as soon as the first chunks are out.
            case MINESTOM_ZIP -> 10;
        };
    }
}
