package org.evertile.server.internal.node;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.server.internal.cluster.FreePort;
import org.evertile.server.internal.settings.Settings;
import org.evertile.world.internal.store.LocalPostgres;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

class ClusterApiTest extends Administered {
    private static final LocalPostgres POSTGRES = new LocalPostgres();

    private final String world = POSTGRES.newWorld();
    private final int seedPort = FreePort.find();

    @AfterAll
    static void stopPostgres() {
        POSTGRES.close();
    }

    @Override
    Settings settings() {
        return settings(seedPort);
    }

    @Test
    void oneNodeAnswersForTheWholeWorld() {
        Client ann = arrive("ann", 0, 0);
        try (Node first = node) {
            node = Node.start(settings(0));

            eventually(() -> isShared(get("/api/nodes")));
            JsonNode seed = get("/api/nodes").at("/nodes/0");
            assertEquals("127.0.0.1:" + seedPort, seed.get("address").asText());
            assertEquals(List.of("false", "true"), get("/api/nodes").findValuesAsText("self"));

            assertEquals(
                    204,
                    admin("PUT", "/api/tiles", "{'x':-1,'y':-1,'w':2,'h':2,'layer':'ground','tile':'sand'}")
                            .statusCode());
            assertJson("{'tiles':['sand','sand','sand','sand']}", get("/api/tiles?x=-1&y=-1&w=2&h=2&layer=ground"));
            assertEquals(List.of("ann"), get("/api/players").findValuesAsText("name"));
            ask("POST", "/api/kick", "{'player':'ann'}");
            hear(ann, ServerMessage.Goodbye.class);

            assertEquals(2, metric("evertile_cluster_nodes"));
            assertTrue(metric("evertile_cluster_traffic_bytes_total{direction=\"in\"}") > 0);
            assertTrue(metric("evertile_cluster_traffic_bytes_total{direction=\"out\"}") > 0);

            var stoppedTogether = CompletableFuture.supplyAsync(first::stop);
            assertTrue(node.stop());
            assertTrue(stoppedTogether.join());
        }
    }

    /** Whether both nodes have land, and together the four regions that a player at the origin sees. */
    private static boolean isShared(JsonNode answer) {
        List<Integer> counts =
                answer.findValues("regions").stream().map(JsonNode::size).toList();
        return counts.size() == 2 && !counts.contains(0) && counts.get(0) + counts.get(1) == 4;
    }

    private Settings settings(int clusterPort) {
        return Settings.load(
                null,
                Map.of(
                        "EVERTILE_ADMIN_TOKEN",
                        TOKEN,
                        "EVERTILE_WORLD_GENERATOR",
                        "flat",
                        "EVERTILE_CLUSTER_SEEDS",
                        "127.0.0.1:" + seedPort,
                        "EVERTILE_CLUSTER_PORT",
                        Integer.toString(clusterPort),
                        "EVERTILE_CLUSTER_SECRET",
                        "sixteen-or-more-characters"),
                Map.of("world.location", world, "server.port", "0", "admin.port", "0"));
    }
}
