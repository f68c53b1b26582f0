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

    /** Past this, the collector is still moving what the joins allocated when a short warm-up ends. */
    private static final int FEW_PLAYERS = 3000;

    public int warmupSeconds(Trial trial) {
        return warmupSeconds(trial.contender(), trial.players());
    }

    public int warmupSeconds(Contender contender, int players) {
        if (warmup != null) {
            return warmup;
        }
        return switch (contender) {
            case EVERTILE -> players > FEW_PLAYERS ? 40 : 15;
            case MINESTOM, MINESTOM_VIEW9 -> 40;
            // Only its bytes are used, and they settle as soon as the first chunks are out.
            case MINESTOM_ZIP -> 10;
        };
    }
}
