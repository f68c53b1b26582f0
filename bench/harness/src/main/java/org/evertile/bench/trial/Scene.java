package org.evertile.bench.trial;

import java.util.Locale;

/** What the bots do. Minestom's bots know only the first two. */
public enum Scene {
    SPREAD,
    CROWD,
    JITTER,
    EXPLORE,
    BUILD;

    public boolean isPlayedOn(Contender contender) {
        return contender == Contender.EVERTILE || this == SPREAD || this == CROWD;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
