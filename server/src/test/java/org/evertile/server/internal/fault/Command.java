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

    Command(Path scratch, String... arguments) throws IOException {
        output = Files.createTempFile(scratch, arguments[0], ".log");
        var builder = new ProcessBuilder(
                ProcessHandle.current().info().command().orElseThrow(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "--enable-native-access=ALL-UNNAMED",
                // A killed JVM leaves its temporary files behind.
                "-XX:-UsePerfData",
                "-Djava.io.tmpdir=" + scratch,
                Main.class.getName());
        builder.command().addAll(List.of(arguments));
        builder.environment().keySet().removeIf(name -> name.startsWith("EVERTILE_"));
        builder.environment().putAll(SETTINGS);
        builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
        process = builder.directory(scratch.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
    }

    void awaitSuccess() {
        patiently("the command ends").until(() -> !process.isAlive());
        assertEquals(0, process.exitValue(), this::output);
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
