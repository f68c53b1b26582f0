package org.evertile.server.internal.fault;

import static org.evertile.server.internal.fault.Patience.patiently;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.evertile.server.internal.cli.Main;

/** One run of the command line, with all its output in a file. */
final class Command implements AutoCloseable {
    private static final Map<String, String> SETTINGS = Map.of(
            "EVERTILE_ADMIN_TOKEN", ServerProcess.TOKEN,
            "EVERTILE_WORLD_GENERATOR", "flat",
            "EVERTILE_CLAIMS_SPAWN_RADIUS", "0");

    final Process process;
    private final Path output;

    /** How to start a JVM: by way of which program, if any, with which further settings, and at which class. */
    record Launch(List<String> wrapper, Map<String, String> settings, Class<?> main) {
        static final Launch PLAIN = new Launch(List.of(), Map.of(), Main.class);
    }

    Command(Path scratch, String... arguments) throws IOException {
        this(scratch, Launch.PLAIN, List.of(arguments));
    }

    Command(Path scratch, Launch launch, List<String> arguments) throws IOException {
        output = Files.createTempFile(scratch, arguments.get(0), ".log");
        var builder = new ProcessBuilder(
                ProcessHandle.current().info().command().orElseThrow(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "--enable-native-access=ALL-UNNAMED",
                // A killed JVM leaves its temporary files behind.
                "-XX:-UsePerfData",
                "-Djava.io.tmpdir=" + scratch,
                launch.main().getName());
        builder.command().addAll(0, launch.wrapper());
        builder.command().addAll(arguments);
        builder.environment().keySet().removeIf(name -> name.startsWith("EVERTILE_"));
        builder.environment().putAll(SETTINGS);
        builder.environment().putAll(launch.settings());
        builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
        process = builder.directory(scratch.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
    }

    void awaitSuccess() {
        assertEquals(0, awaitExit(), this::output);
    }

    int awaitExit() {
        patiently("the command ends").until(() -> !process.isAlive());
        return process.exitValue();
    }

    /** By its name, such as "STOP". */
    void signal(String name) throws IOException {
        run("sh", "-c", "kill -s " + name + " " + process.pid());
    }

    /** Runs one of the system's programs, and throws what it said if it fails. */
    static void run(String... command) throws IOException {
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.onExit().join().exitValue() != 0) {
            throw new IOException(output.strip());
        }
    }

    String output() {
        try {
            return new String(Files.readAllBytes(output), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
