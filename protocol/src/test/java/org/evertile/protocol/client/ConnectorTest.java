package org.evertile.protocol.client;

import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.evertile.protocol.message.ClientMessage;
import org.evertile.protocol.message.ClientMessage.Dig;
import org.evertile.protocol.message.ClientMessage.Hello;
import org.evertile.protocol.message.ClientMessage.Join;
import org.evertile.protocol.message.ClientMessage.Move;
import org.evertile.protocol.message.ClientMessage.Place;
import org.evertile.protocol.message.ClientMessage.Say;
import org.evertile.protocol.message.ClientMessage.Teleport;
import org.evertile.protocol.message.Direction;
import org.evertile.protocol.message.GoodbyeReason;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.protocol.message.ServerMessage.Chat;
import org.evertile.protocol.message.ServerMessage.Goodbye;
import org.evertile.protocol.message.ServerMessage.Pong;
import org.evertile.protocol.message.ServerMessage.Status;
import org.evertile.protocol.message.ServerMessage.Welcome;
import org.evertile.protocol.testing.ScriptedServer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConnectorTest {
    private static final Welcome WELCOME = new Welcome(1, "Ada", "token", 120, 120, 48, 5, 2, 48);

    private final List<ClientMessage> serverHeard = new CopyOnWriteArrayList<>();
    private final CompletableFuture<ScriptedServer.Peer> peer = new CompletableFuture<>();
    private final Recorder recorder = new Recorder();
    private final ScriptedServer server = new ScriptedServer(this::welcomeAllButMallory);
    private final Connector connector = new Connector(2);

    @AfterEach
    void close() {
        connector.close();
        server.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"ws", "tcp"})
    void aPlayerJoinsActsAndIsToldWhyItEnded(String scheme) {
        Connection ada = join(server.url(scheme), "Ada").join();
        var large = new Status("x".repeat(3_000_000));
        var goodbye = new Goodbye(GoodbyeReason.STOPPING, "Back soon.");

        assertEquals(
                List.of(1, 2, 3, 4),
                List.of(ada.move(Direction.EAST), ada.dig(1, 2, 3), ada.place(4, 5, 6), ada.teleport(7, 8)));
        ada.send(new Say("hi"));
        await().until(() -> serverHeard.size() == 7);
        peer.join().send(large, goodbye, new Pong(1));

        assertEquals("Back soon.", recorder.closed.join());
        assertEquals(List.of(WELCOME, large, goodbye), recorder.messages);
        assertTrue(ada.bytesReceived() > 3_000_000);
        assertEquals(
                List.of(
                        new Hello(1, 1),
                        new Join("Ada", "", List.of(), null),
                        new Move(1, Direction.EAST, 0),
                        new Dig(2, 1, 2, 3),
                        new Place(3, 4, 5, 6),
                        new Teleport(4, 7, 8),
                        new Say("hi")),
                serverHeard);
    }

    @Test
    void inputsFromManyThreadsArriveInTheOrderOfTheirNumbers() {
        Connection ada = join(server.url("tcp"), "Ada").join();
        assertThrows(IllegalArgumentException.class, () -> ada.dig(0, 0, -1));
        assertThrows(IllegalArgumentException.class, () -> ada.send(new Move(9, Direction.EAST, 0)));

        for (int i = 0; i < 200; i++) {
            connector.executor().execute(() -> ada.move(Direction.WEST));
            ada.move(Direction.EAST);
        }

        await().until(() -> serverHeard.size() == 402);
        assertEquals(
                IntStream.rangeClosed(1, 400).boxed().toList(),
                serverHeard.stream().skip(2).map(move -> ((Move) move).seq()).toList());
    }

    @Test
    void aBrokenMessageEndsTheConnectionUnlessItIsUnwanted() {
        join(server.url("ws"), "Ada").join();

        peer.join().sendBytes(HexFormat.of().parseHex("0251ff" + "0148"));

        assertEquals("The server broke the protocol. Done.seq: the message ends too soon.", recorder.closed.join());
    }

    @Test
    void aFailedJoinSaysWhy() {
        String url = server.url("ws");
        assertEquals("Cannot join " + url + ": That name is taken.", faultOf(join(url, "Mallory")));
        assertTrue(faultOf(join(url + "ground", "Ada")).endsWith("404 Not Found). The path is usually /play."));
        assertTrue(faultOf(join(server.url("tcp"), "Nobody")).endsWith("It hung up. Is that a game port?"));

        server.close();

        assertTrue(faultOf(join(url, "Ada")).contains("Nothing answers there"));
        assertFalse(recorder.closed.isDone());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "localhost:7400",
                "http://localhost/play",
                "tcp://localhost",
                "ws://localhost:70000",
                "ws://a b"
            })
    void aBadAddressIsRefusedWithAdvice(String url) {
        var fault = assertThrows(IllegalArgumentException.class, () -> ServerAddress.parse(url));

        assertTrue(fault.getMessage().contains("Write ws://HOST:PORT/play"));
    }

    @Test
    void tlsNeedsATrustedCertificateForTheRightHost(@TempDir Path folder) throws Exception {
        SSLContext tls = selfSignedFor127001(folder.resolve("keys.p12"));
        try (var secure = new ScriptedServer(this::welcomeAllButMallory, tls);
                var trusting = new Connector(1, tls)) {
            String url = secure.url("wss");
            var otherName = ServerAddress.parse(url.replace("127.0.0.1", "localhost"));

            assertTrue(faultOf(join(url, "Ada")).contains("TLS failed"));
            assertTrue(faultOf(trusting.join(otherName, "Ada", recorder)).contains("TLS failed"));
            trusting.join(ServerAddress.parse(url), "Ada", recorder).join();
            trusting.join(ServerAddress.parse(secure.url("tls")), "Ada", recorder)
                    .join();
            assertEquals(List.of(WELCOME, WELCOME), recorder.messages);
        }
    }

    @Test
    void tlsToAPlainServerIsToldInOneShortLine() throws Exception {
        try (var plain = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            var joining = join("wss://127.0.0.1:" + plain.getLocalPort() + "/play", "Ada");
            try (var socket = plain.accept()) {
                socket.getOutputStream().write("HTTP/1.1 400 Bad Request\r\n\r\n".getBytes(StandardCharsets.UTF_8));

                assertTrue(
                        faultOf(joining)
                                .endsWith(
                                        "/play: It does not speak TLS. Use ws:// in place of wss://, or tcp:// in place of tls://."));
            }
        }
    }

    private CompletableFuture<Connection> join(String url, String name) {
        return connector.join(ServerAddress.parse(url), name, recorder);
    }

    private Consumer<ClientMessage> welcomeAllButMallory(ScriptedServer.Peer client) {
        peer.complete(client);
        return message -> {
            serverHeard.add(message);
            if (message instanceof Join join) {
                switch (join.name()) {
                    case "Mallory" -> client.send(new Goodbye(GoodbyeReason.NAME_TAKEN, "That name is taken."));
                    case "Nobody" -> client.hangUp();
                    default -> client.send(WELCOME);
                }
            }
        };
    }

    private static String faultOf(CompletableFuture<Connection> joining) {
        return assertThrows(CompletionException.class, joining::join).getCause().getMessage();
    }

    private static SSLContext selfSignedFor127001(Path file) throws Exception {
        var command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString()));
        command.addAll(List.of("-genkeypair", "-keyalg", "EC", "-dname", "CN=test", "-ext", "SAN=ip:127.0.0.1"));
        command.addAll(List.of("-storepass", "password", "-keystore", file.toString()));
        assertEquals(0, new ProcessBuilder(command).start().waitFor());

        KeyStore store = KeyStore.getInstance(file.toFile(), "password".toCharArray());
        var keys = KeyManagerFactory.getInstance("PKIX");
        keys.init(store, "password".toCharArray());
        var trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(store);
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
        return tls;
    }

    private static final class Recorder implements Listener {
        final List<ServerMessage> messages = new CopyOnWriteArrayList<>();
        final CompletableFuture<String> closed = new CompletableFuture<>();

        @Override
        public void onMessage(Connection connection, ServerMessage message) {
            messages.add(message);
        }

        @Override
        public void onClose(String reason) {
            closed.complete(reason);
        }

        @Override
        public boolean wants(Class<? extends ServerMessage> type) {
            return type != Chat.class;
        }
    }
}
