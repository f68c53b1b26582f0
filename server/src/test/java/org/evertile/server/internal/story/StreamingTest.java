package org.evertile.server.internal.story;

import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.evertile.protocol.client.SeenEntity;
import org.evertile.protocol.message.ClientMessage;
import org.evertile.protocol.message.Direction;
import org.evertile.protocol.message.GoodbyeReason;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.server.internal.gateway.Session;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.ChunkPos;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StreamingTest extends Story {
    private static final int CHUNKS_IN_VIEW = 25;

    @Test
    void aPlayerGetsTheFiveByFiveChunksAroundThemNearestFirst() {
        Visitor ann = game.join("ann", -100, 40);

        List<ChunkPos> chunks = chunksSentTo(ann);
        var expected = new HashSet<ChunkPos>();
        new Area(-4 * 64, -2 * 64, 5 * 64, 5 * 64).chunks().forEach(expected::add);
        assertEquals(expected, Set.copyOf(chunks));
        assertEquals(CHUNKS_IN_VIEW, chunks.size());
        List<Double> distances = chunks.stream()
                .map(chunk -> Math.hypot(chunk.x() * 64 + 32 + 100, chunk.y() * 64 + 32 - 40))
                .toList();
        assertEquals(distances.stream().sorted().toList(), distances);
    }

    @Test
    void theViewIsAsLargeAsTheSettingsSay() {
        stopAndRestart("view.chunk_radius", "1", "view.entity_radius", "200");
        Visitor ann = game.join("ann", 0, 0);
        game.join("far", 200, -200);
        game.settle();

        assertEquals(9, chunksSentTo(ann).size());
        assertEquals(List.of("ann", "far"), ann.seesPlayers());
    }

    @Test
    void aWalkerAlwaysSeesEveryoneWithinFortyEightTiles() {
        Visitor walker = game.join("walker", 0, 0);
        for (int x = 64; x <= 160; x += 32) {
            game.join("post" + x, x, 48);
        }

        walker.move(Direction.EAST);
        for (int tick = 0; tick < 600; tick++) {
            game.tick();
            int here = walker.position().tile().x();
            for (int x = 64; x <= 160; x += 32) {
                assertTrue(Math.abs(x - here) > 48 || walker.sees("post" + x).isPresent(), "at " + here);
            }
        }
    }

    @Test
    void aChunkEditedWhileItsSnapshotWaitsEndsEqualToTheServer() {
        Visitor builder = game.join("builder", 1000, 1000);
        Visitor slow = game.join("slow", 0, 0);
        slow.stopReading();
        slow.teleport(1001, 1000);
        game.settle();

        builder.place(1003, 1003, "wall");
        game.settle();
        assertTrue(slow.unsentBytes() < 500, "no snapshot goes to a client that is behind");
        slow.readOn();
        game.tick();
        builder.place(1004, 1003, "wall");
        game.settle();

        assertEquals("wall", slow.sees(1003, 1003));
        assertEquals("wall", slow.sees(1004, 1003));
        slow.assertEqualToServer();
    }

    @ParameterizedTest
    @ValueSource(ints = {300, -2_000_000_000})
    void aTeleportIsSeenOnceAtItsEndAndNoMoreAtItsStart(int there) {
        Visitor atA = game.join("atA", 5, 5);
        Visitor atB = game.join("atB", there, there);
        Visitor traveller = game.join("traveller", 6, 5);

        int seq = traveller.teleport(there + 1, there);
        game.settle();

        assertTrue(traveller.isAcknowledged(seq));
        assertEquals(List.of("atA"), atA.seesPlayers());
        assertEquals(List.of("atB", "traveller"), atB.seesPlayers());
        assertEquals(List.of("atB", "traveller"), traveller.seesPlayers());
        assertEquals(middleOf(there + 1, there), traveller.position());
        traveller.assertEqualToServer();
    }

    @Test
    void whoeverReturnsFindsThePresentStateAndNoGhost() {
        Visitor mover = game.join("mover", 1, 0);
        Visitor leaver = game.join("leaver", 2, 0);
        Visitor ann = game.join("ann", 0, 0);
        ann.teleport(5000, 0);
        game.settle();

        mover.walk(Direction.SOUTH, 10);
        mover.place(3, 3, "wall");
        leaver.drop();
        game.settle();
        ann.teleport(0, 0);
        game.settle();

        assertEquals(List.of("ann", "mover"), ann.seesPlayers());
        assertEquals(Optional.of(middleOf(1, 2)), ann.sees("mover"));
        assertEquals("wall", ann.sees(3, 3));
        ann.assertEqualToServer();
    }

    @ParameterizedTest(name = "border at x = {0}")
    @ValueSource(ints = {32, 64, 0, 512, -512, 2_000_000_000 / 512 * 512})
    void walkingToAndFroOverABorderResendsNothingAndNobodyFlickersOrHitches(int border) {
        Visitor watcher = game.join("watcher", border + 3, 1003);
        Visitor walker = game.join("walker", border - 1, 1000);
        walker.walk(Direction.EAST, 10);
        walker.walk(Direction.WEST, 10);
        walker.received.clear();
        game.until(() -> watcher.lastWriteTick < game.engine.status().tick());

        long x = middleOf(border - 1, 1000).x();
        var path = new HashMap<Long, Long>();
        for (int leg = 0; leg < 24; leg++) {
            Direction direction = leg % 2 == 0 ? Direction.EAST : Direction.WEST;
            walker.move(direction);
            for (int step = 0; step < 3 + leg / 2 % 6; step++) {
                game.tick();
                x += 48L * direction.dx();
                path.put(game.engine.status().tick(), x);
                for (Visitor viewer : List.of(watcher, walker)) {
                    assertEquals(
                            path.get(viewer.replica.clock()),
                            viewer.lastHeardOf("walker").orElseThrow().x(),
                            "leg " + leg);
                }
            }
        }

        assertEquals(List.of(), chunksSentTo(walker));
        assertEquals(List.of(), walker.all(ServerMessage.CellSnapshot.class));
        assertEquals(List.of(), watcher.replica.mismatches());
    }

    @Test
    void aHundredQuickTeleportsAndADisconnectLeaveNothingLoaded() {
        Visitor ann = game.join("ann", 0, 0);
        for (int i = 1; i <= 100; i++) {
            game.loaders.paused = i > 90;
            ann.teleport(i * 700, -i * 900);
            game.tick(i % 3);
        }
        ann.drop();
        game.settle();
        assertTrue(game.engine.status().census().chunks() > CHUNKS_IN_VIEW);

        game.loaders.paused = false;
        game.untilIdle();
    }

    @Test
    void aThousandJoinsDroppedAtEveryStageLeaveNothingBehind() {
        var sessions = new ArrayList<WeakReference<Session>>();
        for (int wave = 0; wave < 20; wave++) {
            var visitors = new ArrayDeque<Visitor>();
            for (int i = 0; i < 50; i++) {
                var join = new ClientMessage.Join("v" + wave + "-" + i, "", List.of(), Game.placedAt(i * 20, 511));
                visitors.add(game.connect().ask(join));
                sessions.add(new WeakReference<>(visitors.getLast().session));
            }
            while (!visitors.isEmpty()) {
                visitors.remove().drop();
                game.tick(visitors.size() % 5 == 0 ? 1 : 0);
            }
        }

        game.untilIdle();
        await().until(() -> {
            System.gc();
            return sessions.stream().allMatch(session -> session.refersTo(null));
        });
    }

    @Test
    void aClientThatStopsReadingIsDroppedAndOthersNoticeNothing() {
        Visitor ann = game.join("ann", 0, 0);
        Visitor stalled = game.join("stalled", 1, 0);
        stalled.stopReading();

        for (int i = 0; !stalled.closed; i++) {
            game.fill(new Area(-127, -120, 62, 240), "floor", i % 2 == 0 ? "planks" : "paving");
            game.fill(new Area(65, -120, 62, 240), "floor", i % 2 == 0 ? "planks" : "paving");
            assertTrue(stalled.unsentBytes() < 2 << 20);
        }

        assertEquals(GoodbyeReason.TOO_SLOW, stalled.goodbye());
        game.settle();
        assertEquals(List.of("ann"), ann.seesPlayers());
        ann.assertEqualToServer();
    }

    @Test
    void chunksThatNobodyWatchesLingerOnlyWithinTheMemoryBudget() {
        game.close();
        game = new Game(folder.resolve("land"), "world.generator", "terrain", "world.memory_mb", "1");
        game.join("stayer", 0, 0);
        Visitor ann = game.join("ann", 0, 0);
        for (int i = 1; i <= 8; i++) {
            ann.teleport(i * 1000, 0);
            game.tick(5);
        }

        game.tick(80);

        assertTrue(game.engine.status().census().lingeringBytes() <= 1 << 20, game.engine.status()::toString);
        ann.assertEqualToServer();
    }

    @Test
    void animalsWanderAndEveryoneSeesThemAlike() {
        Visitor ann = game.join("ann", 0, 0);
        List<SeenEntity> before = ann.replica.entities();

        game.tick(400);
        Visitor bob = game.join("bob", 0, 0);

        assertTrue(before.size() > 3, "there are animals");
        assertTrue(ann.replica.entities().stream().filter(before::contains).count() < before.size() / 2);
        ann.assertEqualToServer();
        bob.assertEqualToServer();
    }

    private static List<ChunkPos> chunksSentTo(Visitor visitor) {
        var chunks = new ArrayList<ChunkPos>();
        for (ServerMessage message : visitor.received) {
            if (message instanceof ServerMessage.ChunkSnapshot snapshot) {
                chunks.add(new ChunkPos(snapshot.x(), snapshot.y()));
            } else if (message instanceof ServerMessage.ChunkCached cached) {
                chunks.add(new ChunkPos(cached.x(), cached.y()));
            }
        }
        return chunks;
    }
}
