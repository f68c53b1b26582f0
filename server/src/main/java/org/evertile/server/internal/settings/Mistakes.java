package org.evertile.server.internal.settings;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.Collectors;

/** Gathers everything that is wrong with some input, so that one run shows it all. */
public final class Mistakes {
    private record Mistake(int line, String text) {}

    private final Set<Mistake> found = new LinkedHashSet<>();

    void add(String file, int line, String complaint) {
        found.add(new Mistake(line, file + ":" + line + ": " + complaint));
    }

    /** Adds a mistake that is on no line of a file. These are listed last. */
    void add(String place, String complaint) {
        found.add(new Mistake(Integer.MAX_VALUE, place + ": " + complaint));
    }

    /** Throws a {@link BadInputException} with a line for each mistake, if there is any. */
    public void throwIfAny() {
        if (!found.isEmpty()) {
            throw new BadInputException(found.stream()
                    .sorted(Comparator.comparingInt(Mistake::line))
                    .map(Mistake::text)
                    .collect(Collectors.joining("\n")));
        }
    }
}
