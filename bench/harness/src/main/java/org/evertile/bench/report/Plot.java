package org.evertile.bench.report;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.evertile.bench.trial.Contender;
import org.evertile.bench.trial.Run;
import org.evertile.bench.trial.Scene;

/** Input latency against players, as SVG. Both axes are logarithmic. */
public final class Plot {
    private record Series(Contender contender, Scene scene) {
        String colour() {
            return contender == Contender.EVERTILE ? "#0a7d55" : "#c2571a";
        }

        String stroke() {
            return "fill='none' stroke='%s' stroke-width='2' stroke-dasharray='%s'"
                    .formatted(colour(), scene == Scene.CROWD ? "6 4" : "none");
        }
    }

    /** Runs from its first mark to its last. A value beyond them is drawn at the edge. */
    private record Axis(List<Integer> marks, int fromPixel, int toPixel) {
        long pixel(double value) {
            double low = marks.get(0);
            double high = marks.get(marks.size() - 1);
            double share = Math.log(Math.min(Math.max(value, low), high) / low) / Math.log(high / low);
            return Math.round(fromPixel + share * (toPixel - fromPixel));
        }
    }

    private static final int LEFT = 70;
    private static final int RIGHT = 730;
    private static final int TOP = 50;
    private static final int BOTTOM = 370;
    private static final Axis PLAYERS = new Axis(List.of(100, 200, 500, 1000, 2000, 5000, 10_000, 20_000), LEFT, RIGHT);
    private static final Axis MILLIS = new Axis(List.of(30, 50, 100, 200, 500, 1000), BOTTOM, TOP);
    private static final List<Series> SERIES = List.of(
            new Series(Contender.EVERTILE, Scene.SPREAD),
            new Series(Contender.EVERTILE, Scene.CROWD),
            new Series(Contender.MINESTOM, Scene.SPREAD),
            new Series(Contender.MINESTOM, Scene.CROWD));

    private final StringBuilder svg = new StringBuilder();

    private Plot() {}

    public static String of(List<Run> runs) {
        var plot = new Plot();
        plot.drawAxes();
        for (Series series : SERIES) {
            plot.drawKey(series);
            plot.drawSeries(series, runs);
        }
        return """
                <svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 760 430' font-family='sans-serif' font-size='13'>
                <title>Input latency against players on one core</title>
                <rect width='760' height='430' fill='white'/>
                %s</svg>
                """.formatted(plot.svg);
    }

    private void drawAxes() {
        for (int players : PLAYERS.marks()) {
            long x = PLAYERS.pixel(players);
            add("<path d='M%s %sV%s' stroke='#ddd'/>".formatted(x, TOP, BOTTOM));
            label(x, BOTTOM + 18, "middle", Text.number(players));
        }
        for (int millis : MILLIS.marks()) {
            long y = MILLIS.pixel(millis);
            add("<path d='M%s %sH%s' stroke='%s'/>"
                    .formatted(LEFT, y, RIGHT, millis == Run.MAX_LATENCY_MILLIS ? "#333" : "#ddd"));
            label(LEFT - 8, y + 4, "end", (y == TOP ? "≥ " : "") + Text.number(millis));
        }
        label(LEFT + 6, MILLIS.pixel(Run.MAX_LATENCY_MILLIS) - 6, "start", "two ticks");
        label((LEFT + RIGHT) / 2, BOTTOM + 44, "middle", "players on one core (a hollow point does not hold)");
        add("<text transform='translate(16 %s) rotate(-90)' text-anchor='middle'>input latency, p99 (ms)</text>"
                .formatted((TOP + BOTTOM) / 2));
    }

    private void drawKey(Series series) {
        int x = LEFT + SERIES.indexOf(series) * (RIGHT - LEFT) / SERIES.size();
        add("<path d='M%s 22h26' %s/>".formatted(x, series.stroke()));
        label(
                x + 32,
                26,
                "start",
                (series.contender() == Contender.EVERTILE ? "Evertile, " : "Minestom, ") + series.scene());
    }

    private void drawSeries(Series series, List<Run> all) {
        List<Run> runs = all.stream()
                .filter(run -> run.trial().contender() == series.contender()
                        && run.trial().scene() == series.scene())
                .filter(run -> run.flaw().isEmpty())
                .sorted(Comparator.comparingInt(run -> run.trial().players()))
                .toList();
        String points = runs.stream().map(run -> x(run) + "," + y(run)).collect(Collectors.joining(" "));
        add("<polyline points='%s' %s/>".formatted(points, series.stroke()));
        for (Run run : runs) {
            add("<circle cx='%s' cy='%s' r='4' stroke='%s' stroke-width='2' fill='%s'/>"
                    .formatted(x(run), y(run), series.colour(), run.holds() ? series.colour() : "white"));
        }
    }

    private static long x(Run run) {
        return PLAYERS.pixel(run.trial().players());
    }

    private static long y(Run run) {
        return MILLIS.pixel(run.latencyP99Millis());
    }

    private void label(long x, long y, String anchor, String text) {
        add("<text x='%s' y='%s' text-anchor='%s'>%s</text>".formatted(x, y, anchor, text));
    }

    private void add(String element) {
        svg.append(element).append('\n');
    }
}
