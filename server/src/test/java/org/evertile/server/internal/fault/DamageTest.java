package org.evertile.server.internal.fault;

import static org.evertile.server.internal.fault.Patience.patiently;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.evertile.protocol.client.Connector;
import org.evertile.protocol.client.Listener;
import org.evertile.protocol.message.ClientMessage.Join;
import org.evertile.protocol.message.Operator;
import org.evertile.protocol.message.Refusal;
import org.evertile.protocol.message.ServerMessage.Refused;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.coordinates.TilePos;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A server starts on a world in which two stored chunks are cut short, and the history of one of them is too. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@Timeout(value = 10, unit = TimeUnit.MINUTES)
class DamageTest {
    private static final ChunkPos MENDABLE = new ChunkPos(-1, 0);
    private static final ChunkPos RUINED = new ChunkPos(5, 7);
    private static final Area RUIN = new Area(RUINED.area().x(), RUINED.area().y(), 8, 8);

    private Path world;
    private Site site;
    private byte[] mendableBytes;
    private byte[] ruinedBytes;

    @BeforeAll
    @Timeout(value = 10, unit = TimeUnit.MINUTES)
    void buildAndDamage(@TempDir Path scratch) throws Exception {
        world = scratch.resolve("world");
        site = new Site(scratch, world.toString());
        assertEquals(204, site.server.admin().fill(RUIN, "floor", "paving").status());
        site.kill();
        mendableBytes = truncate(MENDABLE);
        ruinedBytes = truncate(RUINED);
        update("UPDATE edit SET tiles_before = substr(tiles_before, 1, 3) WHERE x = " + RUIN.x() + " AND y = "
                + RUIN.y());
        site.restart();
    }

    @AfterAll
    void close() {
        if (site != null) {
            site.close();
        }
    }

    @Test
    void aTruncatedChunkIsNamedAndRebuiltAndItsBytesAreKept() throws Exception {
        site.ledger.check(site.server.admin());

        assertTrue(site.server.log().contains("hunk -1,0"), site.server::log);
        assertArrayEquals(mendableBytes, contentIn("damaged_chunk", MENDABLE));
    }

    @Test
    void withoutItsHistoryItIsReadOnlyAndTheServerRunsOn() throws Exception {
        Admin admin = site.server.admin();

        assertEquals(Refusal.CANNOT_SAVE, placeInTheRuin().reason());
        assertTrue(admin.fill(RUIN, "floor", "planks").body().contains("hunk 5,7"));
        assertTrue(site.server.log().contains("hunk 5,7"), site.server::log);
        assertEquals(204, admin.fill(new Area(0, 200, 1, 1), "floor", "planks").status());
        assertEquals(200, admin.statusOf("/readyz"));
        assertArrayEquals(ruinedBytes, contentIn("chunk", RUINED));
    }

    private Refused placeInTheRuin() {
        var refusal = new CompletableFuture<Refused>();
        var operator = new Operator(ServerProcess.TOKEN, true, new TilePos(RUIN.x(), RUIN.y()));
        try (var connector = new Connector(1)) {
            Listener listener = (from, message) -> {
                if (message instanceof Refused refused) {
                    refusal.complete(refused);
                }
            };
            connector
                    .join(site.server.address(), new Join("mason", "", List.of(), operator), listener)
                    .join()
                    .place(RUIN.x(), RUIN.y(), 0);
            patiently("the edit is refused").until(refusal::isDone);
            return refusal.join();
        }
    }

    private byte[] truncate(ChunkPos chunk) throws SQLException {
        update("UPDATE chunk SET content = substr(content, 1, length(content) / 2) WHERE key = " + keyOf(chunk));
        return contentIn("chunk", chunk);
    }

    private void update(String statement) throws SQLException {
        try (var database = open();
                Statement sql = database.createStatement()) {
            assertEquals(1, sql.executeUpdate(statement), statement);
        }
    }

    private byte[] contentIn(String table, ChunkPos chunk) throws SQLException {
        try (var database = open();
                Statement sql = database.createStatement();
                ResultSet row = sql.executeQuery("SELECT content FROM " + table + " WHERE key = " + keyOf(chunk))) {
            assertTrue(row.next(), table + " has no row for " + chunk);
            return row.getBytes(1);
        }
    }

    private java.sql.Connection open() throws SQLException {
        return DriverManager.getConnection("jdbc:sqlite:" + world.resolve("world.db"));
    }

    private static long keyOf(ChunkPos chunk) {
        return ((long) chunk.x() << 32) | Integer.toUnsignedLong(chunk.y());
    }
}
