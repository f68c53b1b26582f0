package org.evertile.bench.report;

import java.util.Locale;
import org.evertile.bench.figure.Repeats;

/** Figures in words. */
public final class Text {
    private Text() {}

    /** Whole from 100 up; below that, three digits or so. */
    public static String number(double value) {
        if (!Double.isFinite(value)) {
            return "∞";
        }
        int decimals = Math.abs(value) >= 100 || value == Math.rint(value) ? 0 : Math.abs(value) >= 10 ? 1 : 2;
        return String.format(Locale.ROOT, "%,." + decimals + "f", value);
    }

    public static String withRange(Repeats figure, String unit) {
        return number(figure.median()) + unit + " (" + number(figure.min()) + " to " + number(figure.max()) + ")";
    }

    public static String row(String... cells) {
        return "| " + String.join(" | ", cells) + " |\n";
    }

    public static String header(String... titles) {
        return row(titles) + "|---".repeat(titles.length) + "|\n";
    }
}
