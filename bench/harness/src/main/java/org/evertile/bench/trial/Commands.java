package org.evertile.bench.trial;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.evertile.bench.rig.Rig;

/** The arguments of the two JVMs of a trial. */
record Commands(Rig rig, Method method, Trial trial, String token) {
    private static final List<String> MINESTOM_PROPERTIES = List.of(
            // Three chunks are 48 blocks, which is Evertile's view of entities, and just spans the crowd.
            "-Dminestom.entity-view-distance=3",
            // Off by default. Writers are woken instead of polling, which saves Minestom CPU and latency.
            "-Dminestom.new-socket-write-lock=true");

    List<String> server(Path world) {
        var arguments = new ArrayList<String>();
        if (trial.contender() != Contender.EVERTILE) {
            arguments.addAll(MINESTOM_PROPERTIES);
        }
        arguments.addAll(trial.contender().properties());
        arguments.addAll(method.serverOptions());
        arguments.addAll(
                trial.contender() == Contender.EVERTILE
                        ? evertile("serve", "--world", world, "--seed", Method.SEED, "--port", 0, "--admin-port", 0)
                        : minestom("FlatServer"));
        return arguments;
    }

    List<String> bots(int port, Path report) {
        var arguments = new ArrayList<>(
                trial.contender() == Contender.EVERTILE
                        ? evertile("bots", "--url", "tcp://127.0.0.1:" + port, "--join-rate", 1000, "--patience", 5)
                        : minestom("BotsCommand", "--port", port));
        arguments.addAll(words("--scene", trial.scene(), "--count", trial.players(), "--json", report));
        arguments.addAll(words("--warmup", method.warmupSeconds(trial), "--seconds", botsSeconds()));
        return arguments;
    }

    /** The harness hears of the last join a moment late, and its last window must end before the bots leave. */
    int botsSeconds() {
        return Method.WINDOWS * method.seconds() + 1;
    }

    Map<String, String> environment() {
        return Map.of(
                "EVERTILE_ADMIN_TOKEN", token, "EVERTILE_SERVER_MAX_PLAYERS", Integer.toString(method.maxPlayers()));
    }

    private List<String> evertile(Object... arguments) {
        return Stream.concat(Stream.of("-jar", rig.classPath("evertile.jar")), words(arguments).stream())
                .toList();
    }

    private List<String> minestom(String mainClass, Object... arguments) {
        var start = Stream.of("-cp", rig.classPath("minestom.jar"), "org.evertile.bench.minestom." + mainClass);
        return Stream.concat(start, words(arguments).stream()).toList();
    }

    private static List<String> words(Object... values) {
        return Stream.of(values).map(String::valueOf).toList();
    }
}
