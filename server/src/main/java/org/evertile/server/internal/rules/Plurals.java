package org.evertile.server.internal.rules;

import java.util.Locale;

/** Counts in sentences. */
public final class Plurals {
    private Plurals() {}

    /** "1 tile", "1,200 tiles". */
    public static String of(long count, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
    }
}
