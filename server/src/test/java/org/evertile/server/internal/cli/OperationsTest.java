package org.evertile.server.internal.cli;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import org.evertile.world.internal.store.LocalPostgres;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What an operator meets, with the server in a process of its own. docker/smoke-test tries the image itself. */
class OperationsTest {
    private static final Path IMAGE = Path.of("../docker/image").toAbsolutePath();
    private static final String[] SERVE = {"serve", "--port=0", "--admin-port=0"};

    @TempDir
    Path folder;

    @Test
    void sigtermToTheContainersEntryPointReachesJavaWhichSavesAndLogsInJson() throws Exception {
        var environment = Map.of(
                "PATH", System.getProperty("java.home") + "/bin" + File.pathSeparator + System.getenv("PATH"),
                "JAVA_OPTS", "-XX:TieredStopAtLevel=1",
                "EVERTILE_LOG_FORMAT", "json");
        try (var server = new Evertile(folder, List.of(entryPoint().toString()), environment, SERVE)) {
            int adminPort = server.adminPort();
            assertEquals(0, healthCheck(adminPort));

            server.process.destroy();

            assertTrue(server.process.waitFor(10, TimeUnit.SECONDS));
            assertEquals(0, server.exitStatus());
            assertNotEquals(0, healthCheck(adminPort));
            var messages = new ArrayList<String>();
            for (String line : server.errors()) {
                // The image's Java is told not to warn of Unsafe; this one is not.
                if (!line.startsWith("WARNING: ")) {
                    messages.add(
                            new ObjectMapper().readTree(line).get("message").asText());
                }
            }
            assertEquals("Saved and stopped.", messages.get(messages.size() - 1));
            assertEquals("", server.out());
        }
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aDataFolderThatTheUserCannotWriteIsNamedWithTheUserId() throws Exception {
        Path data = Files.createDirectory(folder.resolve("data")).toRealPath();
        Files.setPosixFilePermissions(data, PosixFilePermissions.fromString("r-xr-xr-x"));
        var launcher = new ArrayList<String>();
        if (Files.isWritable(data)) {
            // Root may write anywhere, unless it gives that right up.
            launcher.addAll(List.of("setpriv", "--bounding-set=-dac_override", "--inh-caps=-dac_override"));
        }
        launcher.addAll(Evertile.java());

        try (var server = new Evertile(folder, launcher, Map.of(), SERVE)) {
            assertEquals(1, server.exitStatus());
            String error = String.join("\n", server.errors());
            assertTrue(error.contains(data.toString()), error);
            assertTrue(error.contains("uid " + Files.getAttribute(data, "unix:uid")), error);
        }
    }

    @Test
    void aFileWithAMarkCrlfAndCyrillicIsReadWholeInATurkishLocale() throws Exception {
        Files.writeString(folder.resolve("my.toml"), "\uFEFFserver.name = \"Вечный мир\"\r\nhistory.days = 7\r\n");
        var environment =
                Map.of("EVERTILE_VIEW_ENTITY_RADIUS", "99", "EVERTILE_SERVER_ORIGINS", "HTTPS://IRIS.EXAMPLE");
        List<String> turkish = Evertile.java("-Duser.language=tr", "-Duser.country=TR", "-Dfile.encoding=ISO-8859-9");

        // This also reads the built-in tiles, whose words "upright" and "plain" have the letter that Turkish changes.
        try (var config = new Evertile(folder, turkish, environment, "config", "my.toml")) {
            assertEquals(0, config.exitStatus());
            List<String> expected = List.of(
                    "name = \"Вечный мир\"", "days = 7", "entity_radius = 99", "origins = [\"https://iris.example\"]");
            assertTrue(config.out().lines().toList().containsAll(expected), config.out());
        }
    }

    @Test
    void aKilledServerLeavesNothingInTheTemporaryFolder() throws Exception {
        Path temporary = Files.createDirectory(folder.resolve("tmp"));
        try (var server = new Evertile(folder, Evertile.java("-Djava.io.tmpdir=" + temporary), Map.of(), SERVE)) {
            server.gamePort();
        }
        assertEquals(List.of(), List.of(temporary.toFile().list()));
    }

    @Test
    void aDatabaseUrlThatDoesNotWorkIsRefusedWithoutItsPassword() throws Exception {
        var environment = Map.of("EVERTILE_WORLD_LOCATION", "jdbc:postgresql://127.0.0.1:no-port/w?password=hunter2");
        try (var server = new Evertile(folder, Evertile.java(), environment, SERVE)) {
            assertNotEquals(0, server.exitStatus());
            String said = server.out() + server.errors();
            assertTrue(said.contains("jdbc:"), said);
            assertFalse(said.contains("hunter2"), said);
        }
    }

    @Test
    void aWorldInPostgresqlKeepsItsTokenInTheDefaultFolderAndItsPasswordToItself() throws Exception {
        try (var database = new LocalPostgres()) {
            Path url = Files.writeString(folder.resolve("url"), database.newWorld() + "&sslpassword=hunter2\n");
            var environment = Map.of("EVERTILE_WORLD_LOCATION_FILE", url.toString(), "EVERTILE_ADMIN_TOKEN", "");
            try (var server = new Evertile(folder, Evertile.java(), environment, SERVE)) {
                server.gamePort();
                assertTrue(server.out().contains("World in jdbc:postgresql://"), server.out());
                assertFalse((server.out() + server.errors()).contains("hunter2"));
                assertEquals(
                        List.of("admin-token"),
                        List.of(folder.resolve("data").toFile().list()));
            }
        }
    }

    /** The image's script, beside a jar that stands for the classes under test. */
    private Path entryPoint() throws IOException {
        var manifest = new Manifest();
        Attributes main = manifest.getMainAttributes();
        main.put(Attributes.Name.MANIFEST_VERSION, "1.0");
        main.put(Attributes.Name.MAIN_CLASS, Main.class.getName());
        main.put(
                Attributes.Name.CLASS_PATH,
                Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                        .map(entry -> Path.of(entry).toUri().toString())
                        .collect(joining(" ")));
        new JarOutputStream(Files.newOutputStream(folder.resolve("evertile.jar")), manifest).close();
        return Files.createSymbolicLink(folder.resolve("evertile"), IMAGE.resolve("evertile"));
    }

    private static int healthCheck(int adminPort) throws IOException, InterruptedException {
        var check = new ProcessBuilder(IMAGE.resolve("healthy").toString());
        check.environment().putAll(Map.of("EVERTILE_ADMIN_BIND", "0.0.0.0", "EVERTILE_ADMIN_PORT", "" + adminPort));
        return check.start().waitFor();
    }
}
