package org.evertile.bench.probe;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.evertile.bench.rig.Child;
import org.evertile.bench.rig.Rig;

/** The lines of the Markdown table that the JMH benchmarks print. */
public record Micro(List<String> table) {
    public static Micro measure(Rig rig, Path folder) throws IOException, InterruptedException {
        List<String> arguments = List.of("-jar", rig.classPath("benchmarks.jar"));
        try (Child jmh = rig.java(Rig.Place.BOTH_CORES, arguments, Map.of(), folder.resolve("jmh.log"))) {
            return new Micro(jmh.awaitSuccess(Duration.ofMinutes(15))
                    .lines()
                    .filter(line -> line.startsWith("|"))
                    .toList());
        }
    }
}
