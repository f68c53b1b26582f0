package org.evertile.world.internal.store;

import static java.util.Objects.requireNonNullElse;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.awaitility.Awaitility;

/** A real PostgreSQL for tests, on loopback and in a temporary folder. It runs the programs that are installed. */
public final class LocalPostgres implements AutoCloseable {
    public static final String PASSWORD = "a-secret-of-the-tests";

    /** PostgreSQL will not run as root. */
    private static final boolean IS_ROOT = "root".equals(System.getProperty("user.name"));

    private static final String NOBODY = "65534";

    private final Path programs = findPrograms();
    private final Thread cleanUp = new Thread(this::remove);
    private final Path folder;
    private final String host;
    private final int port;
    private Process server;
    private int worlds;

    /** Starts it, which takes a second or two: share one among a class's tests. */
    public LocalPostgres() {
        this("127.0.0.1");
    }

    /** On another address of this machine, for clients in that address's subnet. */
    public LocalPostgres(String host) {
        this.host = host;
        try (var free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
            folder = Files.createTempDirectory("evertile-postgres");
            Runtime.getRuntime().addShutdownHook(cleanUp);
            Path password = Files.writeString(folder.resolve("password"), PASSWORD);
            if (IS_ROOT) {
                Files.setAttribute(folder, "unix:uid", Integer.valueOf(NOBODY));
                Files.setAttribute(password, "unix:uid", Integer.valueOf(NOBODY));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        run(
                "initdb",
                "-D",
                "data",
                "-U",
                "evertile",
                "--pwfile=password",
                "-A",
                "password",
                "-E",
                "UTF8",
                "--no-locale",
                "--no-sync");
        try {
            Files.writeString(folder.resolve("data/pg_hba.conf"), "host all all samenet password\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        start();
    }

    /** The URL of a place that holds no world yet. */
    public synchronized String newWorld() {
        return url() + "&currentSchema=world_" + ++worlds;
    }

    public int port() {
        return port;
    }

    /** Starts it after a stop or a crash, and waits until it answers. */
    public void start() {
        // Nothing here cuts the power, so the system's cache is as good as the disk.
        server = launch(
                "postgres",
                "-D",
                "data",
                "-h",
                host,
                "-p",
                Integer.toString(port),
                "-k",
                "",
                "-F",
                "-c",
                "shared_buffers=16MB");
        Awaitility.await()
                .atMost(Duration.ofSeconds(60))
                .pollInterval(Duration.ofMillis(25))
                .failFast(() -> assertTrue(server.isAlive(), this::log))
                .ignoreExceptionsInstanceOf(SQLException.class)
                .untilAsserted(() -> execute(url(), "SELECT 1"));
    }

    /** Stops it in good order, ending every connection. */
    public void stop() {
        stop("fast");
    }

    /** Stops it with no checkpoint, so that the next start must recover from the log. */
    public void crash() {
        stop("immediate");
    }

    /** Crashes it and starts it again. */
    public void restart() {
        crash();
        start();
    }

    /** Ends every connection of Evertile's, and waits until they are gone. */
    public void endConnections() throws SQLException {
        execute(
                url(),
                "SELECT pg_terminate_backend(pid, 30000) FROM pg_stat_activity WHERE application_name = 'evertile'");
    }

    /** Runs SQL as another program would. */
    public static void execute(String url, String sql) throws SQLException {
        try (Connection connection = DriverManager.getConnection(url);
                Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    @Override
    public void close() {
        Runtime.getRuntime().removeShutdownHook(cleanUp);
        remove();
    }

    private String url() {
        return "jdbc:postgresql://" + host + ":" + port + "/postgres?user=evertile&password=" + PASSWORD;
    }

    private void stop(String mode) {
        run("pg_ctl", "stop", "-D", "data", "-m", mode, "--no-wait");
        server.onExit().join();
    }

    private void remove() {
        if (server != null && server.isAlive()) {
            crash();
        }
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void run(String program, String... arguments) {
        assertEquals(0, launch(program, arguments).onExit().join().exitValue(), this::log);
    }

    private Process launch(String program, String... arguments) {
        var command = new ArrayList<String>();
        if (IS_ROOT) {
            command.addAll(List.of("setpriv", "--reuid=" + NOBODY, "--regid=" + NOBODY, "--clear-groups"));
        }
        command.add(programs.resolve(program).toString());
        command.addAll(List.of(arguments));
        var builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(
                        ProcessBuilder.Redirect.appendTo(folder.resolve("log").toFile()));
        builder.environment().keySet().removeIf(name -> name.startsWith("PG"));
        builder.environment().put("LC_ALL", "C");
        try {
            return builder.start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private String log() {
        try {
            return Files.readString(folder.resolve("log"));
        } catch (IOException e) {
            return e.toString();
        }
    }

    /** Debian keeps them off the PATH, in a folder for each version. */
    private static Path findPrograms() {
        File[] versions = requireNonNullElse(new File("/usr/lib/postgresql").listFiles(), new File[0]);
        return Stream.concat(
                        Arrays.stream(versions)
                                .sorted(Comparator.reverseOrder())
                                .map(version -> version.toPath().resolve("bin")),
                        Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
                                .map(Path::of))
                .filter(bin -> Files.isExecutable(bin.resolve("postgres")))
                .findFirst()
                .orElseThrow(
                        () -> new IllegalStateException(
                                "These tests need PostgreSQL 14 or later. Run bin/test, which installs it, or put its programs on the PATH."));
    }
}
