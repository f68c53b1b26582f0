package org.evertile.bench.micro;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.util.Statistics;

/**
 * Runs every benchmark and prints a Markdown table of figures and targets. Times are medians, with the range.
 *
 * <pre>
 * mvn -Pbench package -pl bench/micro -am -DskipTests
 * java -jar bench/micro/target/benchmarks.jar
 * </pre>
 *
 * To run only some, or with a profiler, put the jar on the class path of {@code org.openjdk.jmh.Main}.
 */
public final class Report {
    // JMH's own few kilobytes in each iteration come to far less; one object in a thousand operations comes to more.
    private static final double NO_BYTES = 0.01;

    private final Figures figures;

    private Report(Figures figures) {
        this.figures = figures;
    }

    public static void main(String[] args) throws RunnerException {
        if (args.length > 0) {
            System.err.println("The report takes no arguments. For JMH's, run org.openjdk.jmh.Main from this jar.");
            System.exit(2);
        }
        double mixed = LayerMemory.mixedBytesPerTile();
        double uniform = LayerMemory.uniformBytesPerTile();
        var report = new Report(Figures.measure());

        row("What", "Evertile", "Against", "Ratio", "Target", "Holds");
        row("---", "---", "---", "---", "---", "---");
        report.printTargets();
        bytes("memory per tile, mixed layer", mixed, 2.1);
        bytes("memory per tile, uniform layer", uniform, 0.05);
        report.printTheRest();
    }

    private void printTargets() {
        for (String access : List.of("read", "write")) {
            String what = "random tile " + access;
            faster(what, access + " world", "string keys", access + " stringKeys", 10);
            faster(what, access + " world", "nested maps", access + " nestedMaps", 3);
            within(what, access + " world", "flat array", access + " flatArray", 3);
        }
        within("fill 1000×1000", "fill", "`Arrays.fill`", "fillArray", 2);
        within("compare 1000×1000", "compare", "`Arrays.mismatch`", "compareArrays", 2);
        within("entity changes cell", "weak", "strong references", "strong", 1.5);
        bytes("allocated by a tile read", figures.bytesAllocated("read world"), NO_BYTES);
        bytes("allocated by a tile write", figures.bytesAllocated("write world"), NO_BYTES);
        bytes("allocated by an entity's move", figures.bytesAllocated("weak"), NO_BYTES);
    }

    private void printTheRest() {
        within("fill 20000×50, no chunk whole", "fillStrip", "`Arrays.fill`", "fillArray", 2);
        within("compare 1000×1000, chunk borders apart", "compareShifted", "`Arrays.mismatch`", "compareArrays", 2);
        beside("random tile read", "read world", "`ChunkIndex` alone", "read chunkIndex");
        beside("random tile write", "write world", "`ChunkIndex` alone", "write chunkIndex");
        beside("encode a `terrain` chunk", "encode", "only counting its tiles in a hash map", "countTiles");
        row("decode a `terrain` chunk", time("decode"), "", "", "", "");
    }

    private void faster(String what, String ours, String rival, String theirs, int times) {
        double ratio = figures.medianNanos(theirs) / figures.medianNanos(ours);
        row(
                what,
                time(ours),
                rival + ": " + time(theirs),
                String.format(Locale.ROOT, "%.1f× faster", ratio),
                times + "× faster",
                verdict(ratio >= times));
    }

    private void within(String what, String ours, String rival, String theirs, double times) {
        double ratio = figures.medianNanos(ours) / figures.medianNanos(theirs);
        row(
                what,
                time(ours),
                rival + ": " + time(theirs),
                String.format(Locale.ROOT, "%.2f× the time", ratio),
                String.format(Locale.ROOT, "within %.1f×", times),
                verdict(ratio <= times));
    }

    private void beside(String what, String ours, String rival, String theirs) {
        double ratio = figures.medianNanos(ours) / figures.medianNanos(theirs);
        row(what, time(ours), rival + ": " + time(theirs), String.format(Locale.ROOT, "%.2f× the time", ratio), "", "");
    }

    private static void bytes(String what, double bytes, double limit) {
        row(what, String.format(Locale.ROOT, "%.3f B", bytes), "", "", "under " + limit + " B", verdict(bytes < limit));
    }

    private String time(String name) {
        Statistics nanos = figures.nanos(name);
        double median = figures.medianNanos(name);
        int unit = median < 1000 ? 1 : 1000;
        return String.format(
                Locale.ROOT,
                "%.1f %s (%.1f to %.1f)",
                median / unit,
                unit == 1 ? "ns" : "µs",
                nanos.getMin() / unit,
                nanos.getMax() / unit);
    }

    private static String verdict(boolean holds) {
        return holds ? "yes" : "**no**";
    }

    private static void row(String... cells) {
        // As UTF-8 in any locale, because the table is pasted into the docs.
        System.out.writeBytes(("| " + String.join(" | ", cells) + " |\n").getBytes(StandardCharsets.UTF_8));
    }
}
