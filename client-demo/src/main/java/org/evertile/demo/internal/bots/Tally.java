package org.evertile.demo.internal.bots;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** All that the bots have counted. Thread-safe. */
final class Tally {
    enum Event {
        JOINED,
        FAILED,
        DROPPED,
        AUDITED,
        MISMATCH,
        LATE_CHUNK
    }

    private static final int MAX_PROBLEMS_OF_A_KIND = 5;

    private final Map<Event, Long> counts = new EnumMap<>(Event.class);
    private final Map<Event, Map<String, Integer>> problems = new EnumMap<>(Event.class);
    private final Answers moves = new Answers();
    private final Answers edits = new Answers();

    Answers moves() {
        return moves;
    }

    Answers edits() {
        return edits;
    }

    synchronized void count(Event event) {
        counts.merge(event, 1L, Long::sum);
    }

    synchronized void problem(Event event, String text) {
        count(event);
        // Part of the text is the server's, and it will be printed to a terminal.
        String printable = text.replaceAll("\\p{Cc}", " ");
        Map<String, Integer> ofKind = problems.computeIfAbsent(event, first -> new LinkedHashMap<>());
        if (ofKind.size() < MAX_PROBLEMS_OF_A_KIND || ofKind.containsKey(printable)) {
            ofKind.merge(printable, 1, Integer::sum);
        }
    }

    synchronized long total(Event event) {
        return counts.getOrDefault(event, 0L);
    }

    synchronized long playing() {
        return total(Event.JOINED) - total(Event.DROPPED);
    }

    /** The first few different problems of each kind, and how often each came up. */
    synchronized Map<String, Integer> problems() {
        var all = new LinkedHashMap<String, Integer>();
        problems.values().forEach(all::putAll);
        return all;
    }
}
