package org.evertile.protocol.client;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.evertile.protocol.message.ClientMessage;
import org.evertile.protocol.message.ClientMessage.Audit;
import org.evertile.protocol.message.ClientMessage.WantChunk;
import org.evertile.protocol.message.Course;
import org.evertile.protocol.message.Draw;
import org.evertile.protocol.message.LayerType;
import org.evertile.protocol.message.Run;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.protocol.message.ServerMessage.Audited;
import org.evertile.protocol.message.ServerMessage.CellDelta;
import org.evertile.protocol.message.ServerMessage.CellSnapshot;
import org.evertile.protocol.message.ServerMessage.CellUnload;
import org.evertile.protocol.message.ServerMessage.ChunkCached;
import org.evertile.protocol.message.ServerMessage.ChunkDelta;
import org.evertile.protocol.message.ServerMessage.ChunkSnapshot;
import org.evertile.protocol.message.ServerMessage.ChunkUnload;
import org.evertile.protocol.message.ServerMessage.Definitions;
import org.evertile.protocol.message.ServerMessage.Tick;
import org.evertile.protocol.message.ServerMessage.Welcome;
import org.evertile.protocol.message.Sighting;
import org.evertile.protocol.message.TileType;
import org.evertile.world.chunk.Chunk;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.internal.encoding.ChunkCodec;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Ada stands in tile -16,-16. Her radii promise chunk -1,-1 and cell -1,-1, and nothing else. */
class ReplicaTest {
    private static final int GRASS = 1;
    private static final int WALL = 2;
    private static final int CELL_UNITS = 32 * 240;
    private static final Sighting ADA = new Sighting(new Course(1, 3960, 3960, 0, 0), 0, "Ada");

    private final List<ClientMessage> sent = new ArrayList<>();
    private final ChunkCache cache = new ChunkCache();
    private final Replica replica = new Replica(sent::add, cache);

    @BeforeEach
    void join() {
        var tiles = List.of(tile(GRASS, "grass"), tile(WALL, "wall"));
        var layers = List.of(new LayerType("ground", 255, Draw.BELOW));
        hear(new Definitions(16, 16, List.of(), layers, tiles, List.of()), welcome(0, 8));
        assertFalse(replica.isViewComplete());
        hear(meadow(-1), new Tick(10), cell(-1, ADA));
    }

    @Test
    void deltasChangeTheChunkButNotTheCache() {
        hear(wallAtLastPlace(-1), new ChunkCached(0, -1, meadow(0).hash()));

        assertEquals(Optional.of("wall"), replica.tile(-1, -1, 2));
        assertEquals(Optional.of("grass"), replica.tile(63, -1, 0));
        assertEquals(Optional.of("grass"), replica.tile(63, -1, "ground"));
        assertEquals(Optional.empty(), replica.tile(63, -1, "cellar"));
        assertEquals(Optional.of("empty"), replica.tile(63, -1, 2));

        hear(new ChunkUnload(0, -1));
        assertEquals(Optional.empty(), replica.tile(63, -1, 0));
    }

    @Test
    void theCacheOutlivesAConnectionAndListsTheNewestHashes() {
        var next = new Replica(sent::add, cache);
        next.accept(new ChunkCached(0, 0, cache.hashes().get(0)));
        assertEquals(Optional.of("#1"), next.tile(0, 0, 0));

        for (int hash = 1; hash <= 600; hash++) {
            next.accept(new ChunkSnapshot(0, 0, hash, meadow(0).content()));
        }
        assertEquals(256, cache.hashes().size());
        assertEquals(600, cache.hashes().get(255));
    }

    @Test
    void contentThatIsNotCachedIsAskedForAndItsDeltasIgnoredMeanwhile() {
        hear(new ChunkCached(-1, -1, 404), wallAtLastPlace(-1));

        assertEquals(List.of(new WantChunk(-1, -1)), sent);
        assertEquals(Optional.empty(), replica.tile(-1, -1, 0));
        hear(meadow(-1));
        assertEquals(Optional.of("grass"), replica.tile(-1, -1, 0));
        assertEquals(List.of(), replica.mismatches());
    }

    @Test
    void anEntityInTwoCellsIsSeenOnceByItsNewerCourse() {
        hear(new Tick(12), cell(0, sheep(10, 5)), new Tick(11), arrival(-1, sheep(CELL_UNITS + 2, 8)), new Tick(14));

        assertEquals(
                new SeenEntity(2, 1, "", 20, -CELL_UNITS, 5, 0),
                replica.entities().get(1));
        assertEquals(2, replica.entities().size());
    }

    @Test
    void aRightViewPassesTheAuditInABusyWorld() {
        hear(arrival(-1, sheep(100, 5)), meadow(0), cell(0));

        assertEquals(
                List.of(),
                audit(
                        new Tick(14),
                        new ChunkUnload(0, -1),
                        new CellUnload(0, -1),
                        meadow(-1),
                        wallAtLastPlace(-1),
                        meadow(-2),
                        cell(-1, sheep(120, 5), ADA)));
        assertEquals(List.of(new Audit()), sent);
    }

    @Test
    void aDifferentTileIsAMismatchInAnAuditOnly() {
        hear(wallAtLastPlace(-1), meadow(-1), wallAtLastPlace(-1));

        assertEquals(
                List.of("chunk -1,-1 has tile 2 at place 4095 of layer 2, but the server has 0"),
                audit(meadow(-1), cell(-1, ADA)));
    }

    @Test
    void aGhostAMissingEntityAndOneOffCourseAreMismatches() {
        hear(cell(0, sheep(0, 0)), cell(1), cell(2, sheep(0, 5)), new Tick(11));

        List<String> found = audit(meadow(-1), cell(-1, ADA), cell(0), cell(1, sheep(0, 0)), cell(2, sheep(6, 5)));

        assertEquals(3, found.size());
        assertTrue(found.get(0).matches("cell 0,-1 has .*id=2.*, but the server has nobody"), found::toString);
        assertTrue(found.get(1).matches("cell 1,-1 has nobody, but the server has .*id=2.*"), found::toString);
        assertTrue(found.get(2).matches("cell 2,-1 has .*x=15365.*, but the server has .*x=15366.*"), found::toString);
    }

    @Test
    void whatIsHeldButNotResentIsAMismatch() {
        assertEquals(
                List.of("chunk -1,-1 is held, but was not resent", "cell -1,-1 is held, but was not resent"), audit());
    }

    @Test
    void aDeltaForWhatIsNotHeldIsAMismatch() {
        var strangers = new CellDelta(-1, -1, List.of(7L), List.of(), List.of(new Course(8, 0, 0, 0, 0)));

        hear(wallAtLastPlace(5), arrival(5, ADA), strangers);

        assertEquals(
                List.of(
                        "chunk 5,-1 got a delta, but is not held",
                        "cell 5,-1 got a delta, but is not held",
                        "cell -1,-1 does not list entity 7, which departs",
                        "cell -1,-1 does not list entity 8, which turns"),
                replica.mismatches());
    }

    @Test
    void whatNoChunkCanHoldIsAMismatch() {
        hear(new ChunkDelta(-1, -1, List.of(new Run(0, 4095, 2, 1), new Run(64, 0, 1, 1), new Run(0, 0, 1, 65536))));
        hear(new ChunkSnapshot(0, 0, 1, new byte[] {1}));

        assertEquals(4, replica.mismatches().size());
    }

    @Test
    void aViewThatLacksWhatTheRadiiPromiseIsAMismatch() {
        hear(welcome(1, 16));

        List<String> found = audit(meadow(-1), cell(-1, ADA));

        assertEquals(8 + 3, found.size());
        assertTrue(found.containsAll(List.of("the view lacks chunk -2,-2", "the view lacks cell 0,0")));
    }

    @Test
    void aViewWithoutThePlayerIsAMismatch() {
        hear(new CellDelta(-1, -1, List.of(1L), List.of(), List.of()));

        assertEquals(List.of("the view lacks the player"), audit(meadow(-1), cell(-1)));
    }

    @Test
    void nothingIsPromisedBeyondTheEdgeOfTheWorld() {
        int cell = Grid.cellOf(Integer.MAX_VALUE);
        int chunk = Grid.chunkOf(Integer.MAX_VALUE);

        hear(
                welcome(0, 16),
                new CellUnload(-1, -1),
                new ChunkCached(chunk, chunk, meadow(0).hash()));
        hear(new CellSnapshot(cell, cell, List.of(ADA)));

        assertTrue(replica.isViewComplete());
    }

    private void hear(ServerMessage... messages) {
        List.of(messages).forEach(replica);
    }

    private List<String> audit(ServerMessage... answers) {
        CompletableFuture<List<String>> audit = replica.audit();
        hear(answers);
        hear(new Audited());
        return audit.getNow(null);
    }

    private static Welcome welcome(int chunkRadius, int entityRadius) {
        return new Welcome(1, "Ada", "", -3720, -3720, 48, 5, chunkRadius, entityRadius);
    }

    private static TileType tile(int id, String name) {
        return new TileType(id, name, 0, false, false, false, false, 0, 0, null);
    }

    private static ChunkSnapshot meadow(int x) {
        var chunk = new Chunk(new ChunkPos(x, -1), 1);
        chunk.fill(0, GRASS);
        byte[] content = ChunkCodec.encode(chunk);
        return new ChunkSnapshot(x, -1, ChunkCodec.hash(content), content);
    }

    private static ChunkDelta wallAtLastPlace(int x) {
        return new ChunkDelta(x, -1, List.of(new Run(2, 4095, 1, WALL)));
    }

    private static CellSnapshot cell(int x, Sighting... entities) {
        return new CellSnapshot(x, -1, List.of(entities));
    }

    private static CellDelta arrival(int x, Sighting entity) {
        return new CellDelta(x, -1, List.of(), List.of(entity), List.of());
    }

    private static Sighting sheep(int x, int vx) {
        return new Sighting(new Course(2, x, 0, vx, 0), 1, "");
    }
}
