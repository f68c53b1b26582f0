package org.evertile.server.internal.node;

import static org.awaitility.Awaitility.await;

import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.evertile.protocol.client.Connection;
import org.evertile.protocol.client.Connector;
import org.evertile.protocol.client.Listener;
import org.evertile.protocol.client.Replica;
import org.evertile.protocol.client.ServerAddress;
import org.evertile.protocol.message.ClientMessage;
import org.evertile.protocol.message.Operator;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.server.internal.settings.Settings;
import org.evertile.world.coordinates.TilePos;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a real server on free ports, with a flat world. */
abstract class Running {
    static final String TOKEN = "a-token-for-the-tests";

    @TempDir
    Path folder;

    Node node;
    final Connector connector = new Connector(1);
    final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    /** A player on a real socket. */
    static final class Client implements Listener {
        final List<ServerMessage> received = new CopyOnWriteArrayList<>();
        Connection connection;

        @Override
        public void onMessage(Connection from, ServerMessage message) {
            received.add(message);
        }

        <M> M next(Class<M> type) {
            return await().pollInterval(Duration.ofMillis(10))
                    .until(() -> received.stream().filter(type::isInstance).findFirst(), Optional::isPresent)
                    .map(type::cast)
                    .orElseThrow();
        }

        Replica view() {
            var replica = new Replica(request -> {});
            received.forEach(replica);
            return replica;
        }
    }

    @BeforeEach
    void start() {
        node = Node.start(settings());
    }

    @AfterEach
    void stop() {
        connector.close();
        node.close();
    }

    Settings settings() {
        return Settings.load(
                null,
                Map.of(
                        "EVERTILE_ADMIN_TOKEN",
                        TOKEN,
                        "EVERTILE_WORLD_GENERATOR",
                        "flat",
                        "EVERTILE_CLAIMS_SPAWN_RADIUS",
                        "0",
                        "EVERTILE_SERVER_THREADS",
                        "2"),
                Map.of("world.location", folder.toString(), "server.port", "0", "admin.port", "0"));
    }

    Client join(String scheme, String name, String token, TilePos at) {
        var client = new Client();
        String url = scheme + "://127.0.0.1:" + node.gameAddress().getPort() + (scheme.equals("ws") ? "/play" : "");
        var join = new ClientMessage.Join(name, token, List.of(), new Operator(TOKEN, false, at));
        client.connection =
                connector.join(ServerAddress.parse(url), join, client).join();
        return client;
    }

    HttpResponse<String> admin(String method, String path, String body) {
        return send(request(node.adminAddress(), path)
                .header("Authorization", "Bearer " + TOKEN)
                .method(method, HttpRequest.BodyPublishers.ofString(body.replace('\'', '"'))));
    }

    static HttpRequest.Builder request(InetSocketAddress address, String path) {
        return HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + address.getPort() + path));
    }

    HttpResponse<String> send(HttpRequest.Builder request) {
        return http.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
                .join();
    }
}
