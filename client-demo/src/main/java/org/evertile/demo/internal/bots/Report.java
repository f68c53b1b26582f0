package org.evertile.demo.internal.bots;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.Map;

/** The outcome of a run. In snake case, the components are the keys of the JSON report, which scripts depend on. */
record Report(
        String scene,
        int count,
        boolean operators,
        long joined,
        long failed,
        long dropped,
        long audited,
        long mismatches,
        long lateChunks,
        long inputsConfirmed,
        long inputsUnconfirmed,
        Latency inputLatencyMs,
        long editsAcknowledged,
        long editsRefused,
        long editsUnanswered,
        Latency editLatencyMs,
        double bytesPerBotSecond,
        double botsCpuShare,
        long windowStartEpochMs,
        long windowEndEpochMs,
        Map<String, Integer> problems) {

    record Latency(double p50, double p99, double max) {
        String describe() {
            return String.format(Locale.ROOT, "p50 %.1f ms, p99 %.1f ms, max %.1f ms", p50, p99, max);
        }
    }

    /** The clocks and the running totals at one moment. */
    record Sample(long epochMillis, long nanos, long cpuNanos, long bytes) {}

    record Window(long startEpochMs, long endEpochMs, double bytesPerBotSecond, double cpuShare) {
        static final Window NONE = new Window(0, 0, 0, 0);

        static Window between(Sample first, Sample last, long bots) {
            double nanos = (double) Math.max(1, last.nanos() - first.nanos());
            double bytesPerSecond = (last.bytes() - first.bytes()) * 1e9 / nanos;
            double cpuShare = (last.cpuNanos() - first.cpuNanos()) / nanos;
            return new Window(first.epochMillis(), last.epochMillis(), bytesPerSecond / Math.max(1, bots), cpuShare);
        }
    }

    static Report of(Plan plan, Tally tally, Window window) {
        return new Report(
                plan.scene().toString(),
                plan.count(),
                plan.asOperators(),
                tally.total(Tally.Event.JOINED),
                plan.count() - tally.total(Tally.Event.JOINED),
                tally.total(Tally.Event.DROPPED),
                tally.total(Tally.Event.AUDITED),
                tally.total(Tally.Event.MISMATCH),
                tally.total(Tally.Event.LATE_CHUNK),
                tally.moves().acceptedCount(),
                tally.moves().unansweredCount(),
                tally.moves().latency(),
                tally.edits().acceptedCount(),
                tally.edits().refusedCount(),
                tally.edits().unansweredCount(),
                tally.edits().latency(),
                window.bytesPerBotSecond(),
                window.cpuShare(),
                window.startEpochMs(),
                window.endEpochMs(),
                tally.problems());
    }

    boolean passed() {
        return failed == 0 && dropped == 0 && mismatches == 0;
    }

    boolean measured() {
        return windowStartEpochMs != 0;
    }

    String toJson() throws IOException {
        return new ObjectMapper()
                .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
                .writerWithDefaultPrettyPrinter()
                .writeValueAsString(this);
    }

    void printTable(PrintWriter out) {
        row(out, "Bots", "%d joined, %d failed, %d dropped", joined, failed, dropped);
        row(out, "Views", "%d audited, %d mismatches, %d late chunks", audited, mismatches, lateChunks);
        row(out, "Inputs", "%d confirmed, %d unconfirmed", inputsConfirmed, inputsUnconfirmed);
        row(out, "Input latency", "%s", inputLatencyMs.describe());
        if (editsAcknowledged + editsRefused + editsUnanswered > 0) {
            row(
                    out,
                    "Edits",
                    "%d acknowledged, %d refused, %d unanswered",
                    editsAcknowledged,
                    editsRefused,
                    editsUnanswered);
            row(out, "Edit latency", "%s", editLatencyMs.describe());
        }
        row(out, "Received", "%.0f bytes per bot-second", bytesPerBotSecond);
        row(out, "Bots' own CPU", "%.0f%% of one core", 100 * botsCpuShare);
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency for this alone.
    private static void row(PrintWriter out, String title, String format, Object... values) {
        out.printf("  %-15s%s%n", title, String.format(Locale.ROOT, format, values));
    }
}
