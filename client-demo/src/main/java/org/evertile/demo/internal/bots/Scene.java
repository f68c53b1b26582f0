package org.evertile.demo.internal.bots;

import java.util.Locale;
import java.util.concurrent.TimeUnit;

/** What the bots do. A bot acts once in each beat, and turns once in so many beats. */
enum Scene {
    SPREAD(1000, 1),
    CROWD(1000, 1),
    JITTER(50, 1),
    EXPLORE(1000, 1),
    BUILD(500, 2);

    private final long beatNanos;
    private final int beatsPerTurn;

    Scene(int beatMillis, int beatsPerTurn) {
        this.beatNanos = TimeUnit.MILLISECONDS.toNanos(beatMillis);
        this.beatsPerTurn = beatsPerTurn;
    }

    long beatNanos() {
        return beatNanos;
    }

    int beatsPerTurn() {
        return beatsPerTurn;
    }

    long turnNanos() {
        return beatNanos * beatsPerTurn;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
