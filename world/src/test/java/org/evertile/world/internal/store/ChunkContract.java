package org.evertile.world.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.evertile.world.chunk.Chunk;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.internal.encoding.ChunkCodec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What every kind of store promises about its description, its chunks and its commits. */
abstract class ChunkContract extends StoreStory {
    ChunkContract(String location) {
        super(location);
    }

    @Test
    void aNewWorldHasNothingInIt() {
        assertNull(store.info());
        assertNull(store.loadChunk(HOME));
        assertEquals(List.of(), store.history().of(HOME));
        assertEquals(List.of(), store.operations().unfinished());
    }

    @Test
    void onlyNewNamesRaiseTheRevision() {
        store.saveInfo(INFO);
        long before = store.revision();
        store.saveInfo(INFO);
        assertEquals(before, store.revision());

        store.saveInfo(info("grass", "стена|h", "sand"));
        assertEquals(new Changes(before + 1, List.of(), List.of(), List.of(), true), store.changesSince(before));
    }

    @Test
    void assetsMayArriveAloneAndTheFirstOfANameStays() {
        for (byte content = 1; content <= 2; content++) {
            var assets = Map.of("mod/init.lua", new byte[] {content});
            assertEquals(0, store.deliver(new Delivery(INFO, assets, List.of(), List.of(), "pin a generator")));
        }

        assertArrayEquals(new byte[] {1}, store.assets("mod/").get("mod/init.lua"));
        assertEquals(List.of(), store.operations().latest(9));
    }

    @Test
    void namesAreAddedButNeverChangedOrDropped() {
        store.saveInfo(INFO);
        store.saveInfo(info("grass", "стена|h", "sand"));
        store.saveInfo(INFO);
        assertThrows(ClashException.class, () -> store.saveInfo(info("sand", "grass")));
        assertThrows(ClashException.class, () -> store.saveInfo(new WorldInfo("terrain", 1, 5, INFO.schema())));
        restart();

        assertEquals(info("grass", "стена|h", "sand"), store.info());
    }

    @Test
    void runsAreNumberedAcrossRestarts() {
        assertEquals(1, store.beginRun());
        assertEquals(2, store.beginRun());
        restart();
        assertEquals(3, store.beginRun());
    }

    @Test
    void chunksAtTheEndsOfTheWorldKeepTheirOwnContent() {
        int[] edges = {Integer.MIN_VALUE >> 6, -1, 0, Integer.MAX_VALUE >> 6};
        var chunks = new ArrayList<StoredChunk>();
        for (int x : edges) {
            for (int y : edges) {
                chunks.add(chunk(new ChunkPos(x, y), 1, x + " " + y));
            }
        }
        store.commit(batch(chunks, List.of()));
        restart();

        chunks.forEach(chunk -> assertArrayEquals(chunk.content(), store.loadChunk(chunk.pos())));
    }

    @Test
    void anEarlierOwnerCannotOverwriteItsSuccessor() {
        save(2, "first");
        save(2, "second");
        save(1, "stale");
        assertEquals("second", content());
    }

    @Test
    void historyIsInCommitOrderAndARepeatAddsNothing() {
        var elsewhere = new ChunkPos(0, 2);
        Batch first = batch(List.of(chunk(HOME, 1, "a")), List.of(edit(HOME, 9), edit(elsewhere, 8), edit(HOME, 3)));
        store.commit(first);
        store.commit(batch(List.of(), List.of(edit(HOME, 5), edit(HOME, 5), edit(HOME, 9))));
        restart();
        store.commit(first);

        assertEquals(List.of(9L, 3L, 5L), counters(HOME));
        assertEquals(List.of(8L), counters(elsewhere));
        assertRefused(() -> store.loadChunk(elsewhere), "a history but no content");
    }

    @Test
    void aChunkIsLoadedWithTheEditsMadeSinceItWasStoredWhole() {
        var chunk = new Chunk(HOME, 1);
        for (int i = 1; i <= 6; i++) {
            var area = new Area(HOME.area().x() + i, HOME.area().y(), 3, i);
            var edit = new Edit(1, i, 0, 0, 0, false, area, 0, new char[3 * i], i);
            chunk.fill(area, 0, i);
            byte[] content = ChunkCodec.encode(chunk);
            store.commit(batch(i % 4 == 1 ? List.of(new StoredChunk(HOME, 1, content)) : List.of(), List.of(edit)));
            restart();

            assertArrayEquals(content, store.loadChunk(HOME), "after edit " + i);
        }
    }

    @Test
    void aChunkMayBeStoredAfterItsFirstEdit() {
        store.commit(batch(List.of(), List.of(edit(HOME, 1))));
        save(1, "late");
        assertEquals("late", content());
        assertEquals(List.of(1L), counters(HOME));
    }

    @ParameterizedTest
    @CsvSource({"1,1", "4,4", "17,1", "64,64"})
    void anEditComesBackWhole(int width, int height) {
        var before = new char[width * height];
        var random = new Random(width);
        for (int i = 0; i < before.length; i++) {
            before[i] = (char) random.nextInt();
        }
        var area = new Area(-64, 128, width, height);
        store.commit(batch(List.of(), List.of(new Edit(7, 1L << 40, 1234, 5, 6, true, area, 63, before, 65_535))));

        Edit read = store.history().of(HOME).get(0);
        assertEquals(new Edit(7, 1L << 40, 1234, 5, 6, true, area, 63, read.before(), 65_535), read);
        assertArrayEquals(before, read.before());
    }

    @Test
    void aFailedCommitLeavesNothingAndCanBeRetried() throws SQLException {
        save(1, "old");
        var batch = new Batch(List.of(chunk(HOME, 1, "new")), List.of(edit(HOME, 1)), List.of(), List.of(1L));
        execute("ALTER TABLE part RENAME TO hidden");

        assertThrows(StoreException.class, () -> store.commit(batch));
        assertEquals("old", content());
        assertEquals(List.of(), counters(HOME));

        execute("ALTER TABLE hidden RENAME TO part");
        store.commit(batch);
        assertEquals("new", content());
        assertEquals(List.of(1L), counters(HOME));
    }

    @ParameterizedTest
    @ValueSource(strings = {"substr(content, 1, 3)", "substr(content, 1, 0)", "NULL"})
    void aTruncatedChunkIsNamedAndItsNeighbourStillLoads(String truncated) throws SQLException {
        var neighbour = new ChunkPos(0, 2);
        save(1, "precious");
        execute("UPDATE chunk SET content = " + truncated);
        store.commit(batch(List.of(chunk(neighbour, 1, "sound")), List.of()));

        assertRefused(() -> store.loadChunk(HOME), "chunk -1, 2 (from tile -64, 128)", "damaged");
        assertArrayEquals("sound".getBytes(UTF_8), store.loadChunk(neighbour));
        assertRefused(() -> store.loadChunk(HOME), "damaged");
    }

    @Test
    void readersOnOtherThreadsNeverSeeAnOlderChunkThanWasCommitted() throws Exception {
        save(1, "0");
        var committed = new AtomicInteger();
        Callable<Boolean> read = () -> {
            int least = committed.get();
            return Integer.parseInt(content()) >= least;
        };
        ExecutorService readers = Executors.newFixedThreadPool(3);
        try {
            var answers = new ArrayList<Future<Boolean>>();
            for (int version = 1; version <= 30; version++) {
                Collections.nCopies(20, read).forEach(task -> answers.add(readers.submit(task)));
                save(1, Integer.toString(version));
                committed.set(version);
            }
            for (Future<Boolean> answer : answers) {
                assertTrue(answer.get());
            }
        } finally {
            readers.shutdownNow();
        }
    }

    @Test
    void aSecondServerIsRefusedUntilTheFirstCloses() {
        assertRefused(() -> Stores.open(location), "Another server");
        save(1, "still mine");
        restart();
        assertEquals("still mine", content());
    }

    @Test
    void aClosedStoreRefusesToWrite() {
        store.close();
        assertRefused(() -> save(1, "too late"), "closed");
    }

    @Test
    void aCommitThatIsRepeatedLateHidesNoLaterEdit() {
        Batch first = land.whole(land.paint(1, 1, 2, 2, 7));
        store.commit(first);
        store.commit(batch(List.of(), List.of(land.paint(5, 5, 1, 1, 8))));
        store.commit(first);
        assertArrayEquals(land.content(), store.loadChunk(HOME));

        store.commit(land.whole(land.paint(9, 9, 1, 1, 9)));
        store.commit(first);
        assertArrayEquals(land.content(), store.loadChunk(HOME));
        assertEquals(3, counters(HOME).size());
    }

    @Test
    void storedChunksAreListedOnBothSidesOfZero() {
        var inside = List.of(new ChunkPos(-1, -1), new ChunkPos(-1, 0), new ChunkPos(0, -1), new ChunkPos(0, 0));
        var outside = List.of(new ChunkPos(-2, 0), new ChunkPos(0, -2), new ChunkPos(-1, 1), new ChunkPos(1, -1));
        store.commit(batch(
                Stream.concat(inside.stream(), outside.stream())
                        .map(pos -> chunk(pos, 1, "x"))
                        .toList(),
                List.of()));

        assertEquals(Set.copyOf(inside), Set.copyOf(store.storedChunks(new Area(-64, -1, 65, 65), 99)));
        assertEquals(3, store.storedChunks(new Area(-999, -999, 2000, 2000), 3).size());
    }

    @Test
    void aSnapshotSeesOneMomentAndCannotWrite() {
        save(1, "then");
        try (Store snapshot = Stores.snapshot(location)) {
            save(1, "now");
            guest("late");

            assertArrayEquals("then".getBytes(UTF_8), snapshot.loadChunk(HOME));
            assertNull(snapshot.accounts().named("late"));
            assertRefused(snapshot::beginRun, "only for reading");
        }
    }

    @Test
    void aServerStopsWritingOnceAnotherHasRun() {
        store.beginRun();
        save(1, "mine");
        try (Store other = Stores.openBeside(location)) {
            other.beginRun();
        }
        assertRefused(() -> save(1, "stale"), "another server has run");
        assertRefused(store::probe, "another server has run");
        assertEquals("mine", content());
    }

    @Test
    void aServerStopsWritingIfItsCommitsHaveVanished() throws SQLException {
        store.beginRun();
        store.commit(land.whole(land.paint(0, 0, 1, 1, 5)));
        execute(
                "DELETE FROM edit; DELETE FROM chain; DELETE FROM chunk; UPDATE counter SET latest = 0 WHERE name = 'edit'");

        assertRefused(() -> save(1, "on sand"), "gone back to an earlier state");
    }
}
