package org.evertile.bench.cli;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.evertile.bench.trial.Contender;
import org.evertile.bench.trial.Scene;

/** One name given to {@code --only}, and how to measure what it stands for. */
record Selection(String name, Consumer<Laboratory> measure) {
    static Optional<Selection> parse(String name) {
        Optional<Consumer<Laboratory>> measure = switch (name) {
            case "floor" -> Optional.of(Laboratory::floor);
            case "stepping" -> Optional.of(Laboratory::stepping);
            case "chunks" -> Optional.of(Laboratory::chunks);
            case "micro" -> Optional.of(Laboratory::micro);
            case "cluster" -> Optional.of(Laboratory::cluster);
            default -> trials(name);
        };
        return measure.map(found -> new Selection(name, found));
    }

    /** Whether {@code name} is that of the measurement, or its first words. */
    static boolean covers(String name, String measurement) {
        return (measurement + "-").startsWith(name + "-");
    }

    static boolean isServer(String name) {
        return Stream.of(Contender.values())
                .anyMatch(contender -> contender.toString().equals(name));
    }

    private static Optional<Consumer<Laboratory>> trials(String name) {
        for (Contender contender : Contender.values()) {
            for (Scene scene : Scene.values()) {
                String ladder = contender + "-" + scene;
                if (scene.isPlayedOn(contender) && name.equals(ladder)) {
                    return Optional.of(laboratory -> laboratory.capacity(contender, scene));
                }
                if (scene.isPlayedOn(contender) && name.matches(ladder + "-[1-9][0-9]{0,4}")) {
                    int players = Integer.parseInt(name.substring(ladder.length() + 1));
                    return Optional.of(laboratory -> laboratory.run(contender, scene, players));
                }
            }
        }
        return Optional.empty();
    }
}
