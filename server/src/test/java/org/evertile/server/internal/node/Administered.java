package org.evertile.server.internal.node;

import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.concurrent.Callable;
import org.awaitility.core.ConditionFactory;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.world.coordinates.TilePos;

/** A running server, with the steps that tests of the admin API share. In JSON, ' stands for ". */
abstract class Administered extends Running {
    static final ObjectMapper JSON = new ObjectMapper();

    /** The answer to a request that must succeed. */
    JsonNode ask(String method, String path, String body) {
        HttpResponse<String> response = admin(method, path, body);
        assertEquals(200, response.statusCode(), response.body());
        return parse(response.body());
    }

    JsonNode get(String path) {
        return ask("GET", path, "");
    }

    void assertRefused(int status, String hint, String method, String path, String body) {
        HttpResponse<String> response = admin(method, path, body);
        assertEquals(status, response.statusCode(), path + body + response.body());
        assertTrue(parse(response.body()).get("error").asText().contains(hint), response.body());
    }

    Client arrive(String name, int x, int y) {
        Client client = join("tcp", name, "", new TilePos(x, y));
        hear(client, ServerMessage.CellSnapshot.class);
        return client;
    }

    /** Places the first tile of the hotbar, and waits until that is on disk. */
    static void build(Client builder, int x, int y) {
        var done = new ServerMessage.Done(builder.connection.place(x, y, 0));
        eventually(() -> builder.received.contains(done));
    }

    static <M> M hear(Client client, Class<M> type) {
        eventually(() -> client.received.stream().anyMatch(type::isInstance));
        return client.next(type);
    }

    double metric(String series) {
        return admin("GET", "/metrics", "")
                .body()
                .lines()
                .filter(line -> line.startsWith(series + " "))
                .mapToDouble(line -> Double.parseDouble(line.substring(series.length())))
                .findFirst()
                .orElseThrow();
    }

    static void eventually(Callable<Boolean> condition) {
        patiently().until(condition);
    }

    static ConditionFactory patiently() {
        return await().atMost(Duration.ofSeconds(60)).pollInterval(Duration.ofMillis(20));
    }

    static JsonNode parse(String json) {
        try {
            return JSON.readTree(json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static void assertJson(String expected, JsonNode actual) {
        assertEquals(parse(expected.replace('\'', '"')), actual);
    }
}
