package org.evertile.server.internal.cli;

import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.evertile.protocol.client.Connection;
import org.evertile.protocol.client.Connector;
import org.evertile.protocol.client.Replica;
import org.evertile.protocol.client.ServerAddress;
import org.evertile.protocol.message.ClientMessage;
import org.evertile.protocol.message.Operator;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.world.coordinates.TilePos;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CommandLineTest {
    @TempDir
    Path folder;

    private final Connector connector = new Connector(1);
    private final List<ServerMessage> received = new CopyOnWriteArrayList<>();

    @AfterEach
    void disconnect() {
        connector.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"TERM", "INT"})
    void aSignalTellsThePlayersSavesAndExitsWithZero(String signal) throws Exception {
        try (var server = Evertile.serve(folder, "--port", "0")) {
            server.gamePort();
            Assumptions.assumeFalse(signal.equals("INT") && ignoresInterrupt(server.process), "SIGINT is ignored here");
            join(server, "ann");

            new ProcessBuilder("sh", "-c", "kill -" + signal + " " + server.process.pid())
                    .start()
                    .waitFor();

            assertEquals(0, server.exitStatus());
            assertTrue(server.out().endsWith("Saved and stopped.\n"), server.out());
            assertEquals(List.of(), server.errors());
            await().until(() -> received.stream().anyMatch(ServerMessage.Goodbye.class::isInstance));
        }
    }

    @Test
    void anAcknowledgedEditOutlivesAKill() throws Exception {
        Files.writeString(folder.resolve("flat.toml"), "[world]\ngenerator = \"flat\"\n[claims]\nspawn_radius = 0\n");
        try (var server = Evertile.serve(folder, "--port", "0", "--config", "flat.toml")) {
            int seq = join(server, "ann").place(1, 1, 0);
            await().pollInterval(Duration.ofMillis(1)).until(() -> received.contains(new ServerMessage.Done(seq)));
        }
        received.clear();

        try (var server = Evertile.serve(folder, "--port", "0")) {
            join(server, "bob");
            await().until(() -> {
                var view = new Replica(request -> {});
                received.forEach(view);
                return view.tile(1, 1, 1).equals(Optional.of("planks"));
            });
        }
    }

    @Test
    void botsPlayEverySceneWithoutAFaultAndLeaveTheServerIdle() throws Exception {
        try (var server = Evertile.serve(folder, "--port", "0", "--seed", "1")) {
            String tcp = "--url=tcp://127.0.0.1:" + server.gamePort();
            String ws = "--url=ws://127.0.0.1:" + server.gamePort() + "/play";
            for (String scene : List.of("spread", "crowd", "jitter", "explore", "build")) {
                try (var bots = new Evertile(
                        folder, "bots", tcp, ws, "--scene=" + scene, "--count=20", "--seconds=1", "--json=r.json")) {
                    assertEquals(0, bots.exitStatus(), bots.out());
                }
                JsonNode report =
                        new ObjectMapper().readTree(folder.resolve("r.json").toFile());
                assertEquals(20, report.get("joined").asInt());
                assertEquals(2, report.get("audited").asInt());
                assertEquals(
                        scene.equals("build"), report.get("edits_acknowledged").asInt() > 0);
            }

            await().atMost(Duration.ofMinutes(1))
                    .until(server::status, "{\"players\":0,\"entities\":0,\"cells\":0,\"chunks\":0}"::equals);
            assertEquals(List.of(), server.errors());
        }
    }

    @Test
    void aBusyPortIsNamedAndNoWorldIsMade() throws Exception {
        try (var busy = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            int port = busy.getLocalPort();
            assertFails(1, "Port " + port + " is in use.", Evertile.serve(folder, "--port", "" + port));
        }
        assertFalse(Files.exists(folder.resolve("data")));
    }

    @Test
    void aWorldThatIsOpenOrHasAnotherSeedIsRefusedUnchanged() throws Exception {
        try (var first = Evertile.serve(folder, "--port", "0", "--seed", "-5")) {
            first.gamePort();
            assertFails(1, "nother server", Evertile.serve(folder, "--port", "0"));
            first.process.destroy();
            assertEquals(0, first.exitStatus());
        }
        Map<Path, String> before = contentOf(folder.resolve("data"));

        assertFails(2, "made with seed -5, not 6", Evertile.serve(folder, "--port", "0", "--seed=6"));

        assertEquals(before, contentOf(folder.resolve("data")));
    }

    @Test
    void aWorldThatCannotBeReadIsNamed() throws Exception {
        Files.writeString(folder.resolve("data"), "a file, not a folder");

        assertFails(1, "data", Evertile.serve(folder, "--port", "0"));
    }

    @Test
    void badArgumentsGetOneLineAndStatusTwo() throws Exception {
        assertFails(2, "--help", new Evertile(folder, "serve", "--prot", "1"));
        assertFails(2, "server.port", Evertile.serve(folder, "--port", "70000"));
        assertFails(2, "missing.toml", new Evertile(folder, "config", "missing.toml"));
    }

    @Test
    void configPrintsTheSettingsInForceWithoutTheToken() throws Exception {
        Files.writeString(folder.resolve("my.toml"), "[server]\nname = \"Вечный мир\"\n");

        try (var config = new Evertile(folder, "config", "my.toml")) {
            assertEquals(0, config.exitStatus());
            assertTrue(config.out().contains("name = \"Вечный мир\"\n"), config.out());
            assertFalse(config.out().contains(Evertile.TOKEN));
        }
    }

    private Connection join(Evertile server, String name) {
        var join = new ClientMessage.Join(name, "", List.of(), new Operator(Evertile.TOKEN, true, new TilePos(0, 0)));
        ServerAddress address = ServerAddress.parse("tcp://127.0.0.1:" + server.gamePort());
        return connector
                .join(address, join, (connection, message) -> received.add(message))
                .join();
    }

    /** A shell starts background jobs with SIGINT ignored, and their children inherit that. */
    private static boolean ignoresInterrupt(Process process) throws IOException {
        Path status = Path.of("/proc", Long.toString(process.pid()), "status");
        return Files.exists(status)
                && Files.readAllLines(status).stream().anyMatch(line -> line.matches("SigIgn:.*[2367abef]"));
    }

    private static void assertFails(int status, String hint, Evertile command) throws Exception {
        try (command) {
            assertEquals(status, command.exitStatus());
            List<String> errors = command.errors();
            assertEquals(1, errors.size(), errors::toString);
            assertTrue(errors.get(0).contains(hint), errors::toString);
        }
    }

    private static Map<Path, String> contentOf(Path world) throws IOException {
        var content = new TreeMap<Path, String>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(world)) {
            for (Path file : files) {
                content.put(file, HexFormat.of().formatHex(Files.readAllBytes(file)));
            }
        }
        return content;
    }
}
