package org.evertile.server.internal.node;

import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.TilePos;
import org.evertile.world.internal.store.Store;
import org.evertile.world.internal.store.Stores;
import org.evertile.world.internal.store.Stroke;
import org.evertile.world.tile.Schema;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AdminApiTest extends Running {
    @Test
    void healthNeedsNoTokenAndTheApiDoes() {
        assertEquals(200, send(request(node.adminAddress(), "/healthz")).statusCode());
        assertEquals(200, send(request(node.adminAddress(), "/readyz")).statusCode());
        for (String path : List.of("/api/status", "/api/tiles", "/api/unknown", "/%61pi/status")) {
            assertError(401, "Bearer", send(request(node.adminAddress(), path)));
            assertError(401, "Bearer", send(request(node.adminAddress(), path).header("Authorization", "Bearer no")));
        }
        assertEquals(
                "{\"players\":0,\"entities\":0,\"cells\":0,\"chunks\":0}",
                admin("GET", "/api/status", "").body());
    }

    @Test
    void aFillAcrossFourRegionsIsReadBackRowByRowAfterARestart() {
        assertEquals(204, fill("'x':-1,'y':-1,'w':2,'h':2,'layer':'object','tile':'wall'"));
        assertEquals(204, fill("'x':0,'y':-1,'w':1,'h':1,'layer':'object','tile':'tree'"));
        assertEquals(204, fill("'x':-1,'y':0,'w':1,'h':1,'layer':'object','tile':'empty'"));
        node.close();
        start();

        assertEquals("empty wall tree empty empty wall", tiles("x=-2&y=-1&w=3&h=2&layer=object"));
    }

    @Test
    void theLastTileOfTheWorldCanBeWrittenAndRead() {
        assertEquals(204, fill("'x':2147483647,'y':-2147483648,'w':1,'h':1,'layer':'ground','tile':'sand'"));

        assertEquals("grass sand", tiles("x=2147483646&y=-2147483648&w=2&h=1&layer=ground"));
    }

    @Test
    void aFillThatACrashCutShortIsFinishedAtTheNextStart() {
        node.close();
        try (Store store = Stores.open(folder.toString())) {
            Schema schema = store.info().schema();
            var wall = new Stroke(
                    new Area(600, 0, 2, 1),
                    schema.layer("object"),
                    schema.palette().id("wall"),
                    Stroke.ANYTHING);
            store.operations().begin(0, 0, "a fill", false, List.of(List.of(wall)));
        }
        start();

        assertEquals("wall wall empty", tiles("x=600&y=0&w=3&h=1&layer=object"));
        node.close();
        try (Store store = Stores.open(folder.toString())) {
            assertEquals(List.of(), store.operations().unfinished());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            400; GET; /api/tiles?x=0&y=0&w=1&h=1;                       ; layer
            400; GET; /api/tiles?x=0&y=0&w=1&h=1&layer=grond;           ; Did you mean
            400; GET; /api/tiles?x=0&y=0&w=0&h=1&layer=ground;          ; from 1 to 4096
            400; GET; /api/tiles?x=0&x=1&y=0&w=1&h=1&layer=ground;      ; more than once
            400; GET; /api/tiles?x=2147483648&y=0&w=1&h=1&layer=ground; ; whole number
            400; GET; /api/tiles?x=2147483647&y=0&w=2&h=1&layer=ground; ; 2147483647
            400; GET; /api/tiles?x=0&y=0&w=4096&h=4096&layer=ground;    ; Split it up
            400; PUT; /api/tiles; {'x':                                                          ; not valid JSON
            400; PUT; /api/tiles; []                                                             ; JSON object
            400; PUT; /api/tiles;                                                                ; JSON object
            400; PUT; /api/tiles; {'x':0.5,'y':0,'w':1,'h':1,'layer':'ground','tile':'sand'}     ; whole number
            400; PUT; /api/tiles; {'x':0,'y':0,'width':1,'h':1,'layer':'ground','tile':'sand'}   ; not known
            400; PUT; /api/tiles; {'x':0,'y':0,'w':1,'h':1,'layer':'ground','tile':'snad'}       ; Did you mean
            405; POST; /api/tiles; ; GET or PUT
            404; GET; /api/tile;   ; /api/tiles
            """)
    void aBadRequestIsExplainedAndChangesNothing(int status, String method, String path, String body, String hint) {
        assertError(status, hint, admin(method, path, Objects.requireNonNullElse(body, "")));

        assertEquals("grass", tiles("x=0&y=0&w=1&h=1&layer=ground"));
    }

    @Test
    void metricsCountPlayersChunksAndTicks() {
        join("tcp", "ann", "", new TilePos(0, 0));

        await().until(
                        () -> send(request(node.adminAddress(), "/metrics")).body(),
                        text -> text.contains("\nevertile_players 1.0\n")
                                && text.contains("\nevertile_chunks_loaded 25.0\n")
                                && Pattern.compile("evertile_tick_seconds_bucket\\{le=\"0.05\"} [1-9]")
                                        .matcher(text)
                                        .find());
    }

    @Test
    void anOversizedBodyIsRefused() {
        assertError(413, "longer than", admin("PUT", "/api/tiles", " ".repeat(70_000)));
    }

    @Test
    void statusCanBePolledWhileChunksLoadAndUnload() {
        Client ann = join("tcp", "ann", "", new TilePos(0, 0));
        for (int i = 1; i <= 100; i++) {
            ann.connection.teleport(i * 1000, 0);
            assertEquals(200, admin("GET", "/api/status", "").statusCode());
        }
        ann.connection.close();

        await().atMost(Duration.ofSeconds(60))
                .pollInterval(Duration.ofMillis(5))
                .until(() -> admin("GET", "/api/status", "").body(), body -> !body.matches(".*[1-9].*"));
        assertFalse(node.failure().isDone());
    }

    private int fill(String fields) {
        return admin("PUT", "/api/tiles", "{" + fields + "}").statusCode();
    }

    private String tiles(String query) {
        String body = admin("GET", "/api/tiles?" + query, "").body();
        assertTrue(body.startsWith("{\"tiles\":[\""), body);
        return body.substring("{\"tiles\":[\"".length(), body.length() - "\"]}".length())
                .replace("\",\"", " ");
    }

    private static void assertError(int status, String hint, HttpResponse<String> response) {
        assertEquals(status, response.statusCode(), response.body());
        assertTrue(
                response.body().startsWith("{\"error\":\"") && response.body().contains(hint), response.body());
    }
}
