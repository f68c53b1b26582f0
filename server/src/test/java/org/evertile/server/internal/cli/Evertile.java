package org.evertile.server.internal.cli;

import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URLConnection;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The command line in a process of its own. */
final class Evertile implements AutoCloseable {
    static final String TOKEN = "a-token-for-the-tests";

    final Process process;
    private final Path out;
    private final Path err;

    Evertile(Path folder, String... args) throws IOException {
        this(folder, java(), Map.of(), args);
    }

    /** The launcher is the command up to Evertile's own arguments. */
    Evertile(Path folder, List<String> launcher, Map<String, String> environment, String... args) throws IOException {
        out = Files.createTempFile(folder, "out", ".txt");
        err = Files.createTempFile(folder, "err", ".txt");
        var command = new ArrayList<>(launcher);
        command.addAll(List.of(args));
        var builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().keySet().removeIf(name -> name.startsWith("EVERTILE_"));
        builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
        builder.environment().put("JDK_JAVA_OPTIONS", "--enable-native-access=ALL-UNNAMED");
        builder.environment().put("EVERTILE_ADMIN_TOKEN", TOKEN);
        builder.environment().putAll(environment);
        process = builder.start();
    }

    static List<String> java(String... options) {
        String java = ProcessHandle.current().info().command().orElseThrow();
        var command = new ArrayList<>(List.of(
                java, "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Dio.netty.leakDetection.level=paranoid"));
        command.addAll(List.of(options));
        command.add(Main.class.getName());
        return command;
    }

    static Evertile serve(Path folder, String... args) throws IOException {
        var all = new ArrayList<>(List.of("serve", "--admin-port", "0"));
        all.addAll(List.of(args));
        return new Evertile(folder, all.toArray(String[]::new));
    }

    /** Waits until the server has started. */
    int gamePort() {
        return portAfter("Play at");
    }

    int adminPort() {
        return portAfter("Admin page at");
    }

    String status() throws IOException {
        URLConnection request = URI.create("http://127.0.0.1:" + adminPort() + "/api/status")
                .toURL()
                .openConnection();
        request.setRequestProperty("Authorization", "Bearer " + TOKEN);
        try (InputStream body = request.getInputStream()) {
            return new String(body.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    private int portAfter(String words) {
        Pattern address = Pattern.compile(words + " http://127.0.0.1:(\\d+)/");
        Matcher found =
                await().atMost(Duration.ofSeconds(60)).until(() -> address.matcher(out() + errors()), Matcher::find);
        return Integer.parseInt(found.group(1));
    }

    int exitStatus() throws InterruptedException {
        assertTrue(process.waitFor(60, TimeUnit.SECONDS), "still running");
        return process.exitValue();
    }

    String out() throws IOException {
        return Files.readString(out);
    }

    List<String> errors() throws IOException {
        return Files.readAllLines(err).stream()
                .filter(line -> !line.startsWith("NOTE: Picked up"))
                .toList();
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
