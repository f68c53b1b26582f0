package org.evertile.bench.trial;

import java.util.regex.Pattern;

/** Reads the class histogram that {@code jcmd} prints after a full collection. */
public final class LiveHeap {
    private static final Pattern CLASS_LINE = Pattern.compile("^ *\\d+: +\\d+ +(\\d+) +(\\S+)", Pattern.MULTILINE);

    private LiveHeap() {}

    /**
     * The heap's own "used" figure would be too high by megabytes: it counts each thread's allocation buffer whole, and
     * the filler that a collector leaves where moving live objects would not pay.
     */
    public static long bytes(String classHistogram) {
        return CLASS_LINE
                .matcher(classHistogram)
                .results()
                .filter(line -> !line.group(2).contains("jdk.internal.vm.Filler"))
                .mapToLong(line -> Long.parseLong(line.group(1)))
                .sum();
    }
}
