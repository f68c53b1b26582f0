package org.evertile.server.internal.node;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.evertile.protocol.message.ClientMessage;
import org.evertile.world.coordinates.Area;
import org.evertile.world.internal.store.Store;
import org.evertile.world.internal.store.Stores;
import org.junit.jupiter.api.Test;

class MapApiTest extends Administered {
    @Test
    void lookingAtTheMapLoadsAndStoresNoChunk() throws IOException {
        for (String place : List.of("6&x=500000000&y=-500000000", "0&x=-1&y=-1", "-4&x=0&y=0", "-22&x=-2&y=1")) {
            byte[] png = picture("zoom=" + place).join().body();
            assertEquals(256, ImageIO.read(new ByteArrayInputStream(png)).getWidth());
        }
        get("/api/claims?x=-500&y=-500&w=1000&h=1000");
        get("/api/history?x=0&y=0");
        awaitTicks();

        assertJson("{'players':0,'entities':0,'cells':0,'chunks':0}", get("/api/status"));
        assertEquals(0, metric("evertile_chunk_generation_seconds_count"));
        node.close();
        try (Store store = Stores.open(folder.toString())) {
            for (int x : List.of(Integer.MIN_VALUE, -1)) {
                for (int y : List.of(Integer.MIN_VALUE, -1)) {
                    assertEquals(
                            List.of(), store.storedChunks(new Area(x, y, Integer.MAX_VALUE, Integer.MAX_VALUE), 1));
                }
            }
        }
    }

    @Test
    void aMapThatIsStuckAndSwampedHoldsUpNothingElse() {
        List<CompletableFuture<HttpResponse<byte[]>>> pictures;
        // Pictures are drawn under this lock, so while it is held the first one takes for ever.
        synchronized (node.map()) {
            pictures = IntStream.range(0, 40)
                    .mapToObj(x -> picture("zoom=6&y=0&x=" + x))
                    .toList();
            eventually(() -> pictures.stream().filter(CompletableFuture::isDone).count() == 7);

            awaitTicks();
            build(arrive("ann", 0, 0), 1, 1);
            assertEquals(200, admin("GET", "/readyz", "").statusCode());
            assertEquals(1, get("/api/history?x=1&y=1").get("changes").size());
        }

        var statuses = new TreeMap<Integer, Integer>();
        pictures.forEach(picture -> statuses.merge(picture.join().statusCode(), 1, Integer::sum));
        assertEquals(Map.of(200, 33, 503, 7), statuses);
    }

    @Test
    void aClaimIsListedInTilesWhereItTouchesTheArea() {
        arrive("ann", -1, 40).connection.send(new ClientMessage.Say("/claim"));

        patiently()
                .untilAsserted(() -> assertJson(
                        "{'claims':[{'x':-32,'y':32,'w':32,'h':32,'owner':'ann'}]}",
                        get("/api/claims?x=-1&y=63&w=9&h=9")));
        assertJson("{'claims':[]}", get("/api/claims?x=0&y=0&w=99&h=99"));
    }

    private void awaitTicks() {
        double ticks = metric("evertile_tick_seconds_count");
        eventually(() -> metric("evertile_tick_seconds_count") >= ticks + 3);
    }

    private CompletableFuture<HttpResponse<byte[]>> picture(String query) {
        HttpRequest request = request(node.adminAddress(), "/api/map?" + query)
                .header("Authorization", "Bearer " + TOKEN)
                .build();
        return http.sendAsync(request, HttpResponse.BodyHandlers.ofByteArray());
    }
}
