package org.evertile.bench.probe;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.evertile.bench.figure.Repeats;
import org.evertile.bench.rig.Child;
import org.evertile.bench.rig.Rig;

/** A probe runs in a JVM of its own, so that it can be pinned, and hands its figures back on lines of output. */
final class Probes {
    private static final String MARK = "figure ";

    private Probes() {}

    static Child start(Rig rig, Rig.Place place, Class<?> main, Path folder, String... arguments) throws IOException {
        var command = new ArrayList<>(List.of("-cp", rig.classPath("harness.jar", "evertile.jar"), main.getName()));
        command.addAll(List.of(arguments));
        return rig.java(place, command, Map.of(), folder.resolve(main.getSimpleName() + ".log"));
    }

    static void print(double figure) {
        System.out.println(MARK + figure);
    }

    static Repeats figures(String output) {
        return new Repeats(output.lines()
                .filter(line -> line.startsWith(MARK))
                .map(line -> Double.valueOf(line.substring(MARK.length())))
                .toList());
    }
}
