package org.evertile.server.internal.fault;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.evertile.world.coordinates.Area;

/** A server's admin port. */
record Admin(String host, int port) {
    record Answer(int status, String body) {}

    private static final ObjectMapper JSON = new ObjectMapper();

    int statusOf(String path) throws IOException {
        return call("GET", path, "").status();
    }

    Answer read(Area area, String layer) throws IOException {
        String query = "x=%s&y=%s&w=%s&h=%s&layer=%s".formatted(area.x(), area.y(), area.width(), area.height(), layer);
        return call("GET", "/api/tiles?" + query, "");
    }

    /** Row by row. */
    List<String> tiles(Area area, String layer) throws IOException {
        Answer answer = read(area, layer);
        assertEquals(200, answer.status(), answer::body);
        return JSON.readerForListOf(String.class).at("/tiles").readValue(answer.body());
    }

    Answer fill(Area area, String layer, String tile) throws IOException {
        var fields = Map.of(
                "x", area.x(), "y", area.y(), "w", area.width(), "h", area.height(), "layer", layer, "tile", tile);
        return call("PUT", "/api/tiles", JSON.writeValueAsString(fields));
    }

    JsonNode get(String path) throws IOException {
        return succeed("GET", path, "");
    }

    JsonNode send(String method, String path, Map<String, ?> fields) throws IOException {
        return succeed(method, path, JSON.writeValueAsString(fields));
    }

    private JsonNode succeed(String method, String path, String body) throws IOException {
        Answer answer = call(method, path, body);
        assertEquals(2, answer.status() / 100, answer::body);
        return JSON.readTree(answer.body());
    }

    private Answer call(String method, String path, String body) throws IOException {
        var http = (HttpURLConnection)
                URI.create("http://" + host + ":" + port + path).toURL().openConnection(Proxy.NO_PROXY);
        http.setRequestMethod(method);
        http.setRequestProperty("Authorization", "Bearer " + ServerProcess.TOKEN);
        http.setReadTimeout((int) Patience.LIMIT.toMillis());
        if (!body.isEmpty()) {
            byte[] bytes = body.getBytes(StandardCharsets.UTF_8);
            http.setDoOutput(true);
            // A request that is not streamed may be sent again unasked.
            http.setFixedLengthStreamingMode(bytes.length);
            http.getOutputStream().write(bytes);
        }
        int status = http.getResponseCode();
        try (InputStream answer = status < 400 ? http.getInputStream() : http.getErrorStream()) {
            return new Answer(status, answer == null ? "" : new String(answer.readAllBytes(), StandardCharsets.UTF_8));
        }
    }
}
