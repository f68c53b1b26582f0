package org.evertile.server.internal.rules;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Lengths of time as people type and read them: 90s, 10m, 2h30m, 7d, 4w. */
public final class Spans {
    public static final String EXAMPLES = "such as 30m, 2h, 1h30m, 7d or 4w";

    private record Unit(String letter, String name, Duration length) {}

    private static final List<Unit> UNITS = List.of(
            new Unit("w", "week", Duration.ofDays(7)),
            new Unit("d", "day", Duration.ofDays(1)),
            new Unit("h", "hour", Duration.ofHours(1)),
            new Unit("m", "minute", Duration.ofMinutes(1)),
            new Unit("s", "second", Duration.ofSeconds(1)));
    private static final Pattern PART = Pattern.compile("(\\d{1,6})([wdhms])");
    private static final Pattern WHOLE = Pattern.compile("(?:" + PART + "){1,5}");

    private Spans() {}

    /** Refuses text that is no length of time, or a length of nothing. */
    public static Duration require(String typed) {
        String text = typed.toLowerCase(Locale.ROOT);
        Duration total = PART.matcher(text)
                .results()
                .map(part -> lengthOf(part.group(2)).multipliedBy(Long.parseLong(part.group(1))))
                .reduce(Duration.ZERO, Duration::plus);
        if (!WHOLE.matcher(text).matches() || total.isZero()) {
            throw new RefusedException("\"%s\" is not a length of time, %s.".formatted(typed, EXAMPLES));
        }
        return total;
    }

    /** Rounded to the largest unit of which there are about two: "90 minutes", "3 days". */
    public static String inWords(long millis) {
        Unit unit = UNITS.stream()
                .filter(each -> millis >= each.length().toMillis() * 7 / 4)
                .findFirst()
                .orElse(UNITS.get(UNITS.size() - 1));
        return Plurals.of(Math.max(1, Math.round((double) millis / unit.length().toMillis())), unit.name());
    }

    private static Duration lengthOf(String letter) {
        return UNITS.stream()
                .filter(unit -> unit.letter().equals(letter))
                .findFirst()
                .orElseThrow()
                .length();
    }
}
