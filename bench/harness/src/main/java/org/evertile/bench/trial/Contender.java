package org.evertile.bench.trial;

import java.util.List;
import java.util.Locale;

/** A server, and how it is set up. */
public enum Contender {
    EVERTILE(),

    /** Its best case for CPU: the smallest view of the land, and no compression. */
    MINESTOM("-Dminestom.chunk-view-distance=2"),

    /** Sees as much land as Evertile does. */
    MINESTOM_VIEW9("-Dminestom.chunk-view-distance=9"),

    /** Its best case for bytes, where chunks are much of the traffic. */
    MINESTOM_ZIP("-Dminestom.chunk-view-distance=2", "-Dcompression=256");

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> properties;

    Contender(String... properties) {
        this.properties = List.of(properties);
    }

    List<String> properties() {
        return properties;
    }

    String metricPrefix() {
        return this == EVERTILE ? "evertile" : "minestom";
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
