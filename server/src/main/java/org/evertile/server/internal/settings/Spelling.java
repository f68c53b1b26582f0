package org.evertile.server.internal.settings;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Finds what someone probably meant to type. */
public final class Spelling {
    private static final int MOST_CHOICES_LISTED = 8;

    private Spelling() {}

    /** A sentence with the nearest choice if one is near, and otherwise with what there is to choose from. */
    public static String advice(String typed, Collection<String> choices) {
        if (choices.isEmpty()) {
            return "None is defined.";
        }
        String nearest = nearest(typed, choices);
        if (distance(typed, nearest) <= Math.max(2, typed.length() / 3)
                || lastPart(typed).equals(lastPart(nearest))) {
            return "Did you mean \"" + nearest + "\"?";
        }
        return choices.size() <= MOST_CHOICES_LISTED
                ? "Choose from: " + String.join(", ", choices) + "."
                : "The nearest is \"" + nearest + "\".";
    }

    /** The right key in the wrong section is nearer than any misspelling. With no section, the first one wins. */
    static String nearest(String typed, Collection<String> choices) {
        if (!typed.contains(".")) {
            for (String choice : choices) {
                if (lastPart(choice).equals(typed)) {
                    return choice;
                }
            }
        }
        return Collections.min(
                choices,
                Comparator.comparing((String choice) -> !lastPart(choice).equals(lastPart(typed)))
                        .thenComparingInt(choice -> distance(typed, choice)));
    }

    private static String lastPart(String dotted) {
        return dotted.substring(dotted.lastIndexOf('.') + 1);
    }

    /** The number of characters to add, drop or change, whatever their case. */
    static int distance(String from, String to) {
        int[] costs = IntStream.rangeClosed(0, to.length()).toArray();
        for (int i = 0; i < from.length(); i++) {
            int diagonal = costs[0]++;
            for (int j = 0; j < to.length(); j++) {
                int change = diagonal + (from.regionMatches(true, i, to, j, 1) ? 0 : 1);
                diagonal = costs[j + 1];
                costs[j + 1] = Math.min(change, Math.min(costs[j], costs[j + 1]) + 1);
            }
        }
        return costs[to.length()];
    }
}
