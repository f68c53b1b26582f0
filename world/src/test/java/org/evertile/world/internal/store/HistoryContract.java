package org.evertile.world.internal.store;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.LongStream;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.ChunkPos;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What every kind of store promises about searching, pruning and rebuilding from the history. */
abstract class HistoryContract extends StoreStory {
    private static final String TRUNCATE =
            "UPDATE chunk SET content = substr(content, 1, 3) WHERE key = " + ChunkKeys.of(HOME);

    HistoryContract(String location) {
        super(location);
    }

    /** Makes overlapping edits, with the chunk stored whole only at the first. Returns its content after each. */
    private List<byte[]> build(Canvas canvas, int count) {
        var contents = new ArrayList<>(List.of(canvas.content()));
        store.commit(canvas.whole(canvas.paint(0, 0, 9, 9, 3)));
        contents.add(canvas.content());
        var random = new Random(count);
        var edits = new ArrayList<Edit>();
        while (contents.size() <= count) {
            canvas.layer = random.nextInt(2);
            edits.add(canvas.paint(
                    random.nextInt(9),
                    random.nextInt(9),
                    1 + random.nextInt(6),
                    1 + random.nextInt(6),
                    2 + contents.size()));
            contents.add(canvas.content());
        }
        store.commit(batch(List.of(), edits));
        return contents;
    }

    private byte[] rebuild() {
        return store.rebuildChunk(HOME, land::generated);
    }

    @Test
    void aRequestIsKnownByItsChunkAuthorAndTime() {
        land.author = 7;
        Edit unnamed = land.paint(0, 0, 1, 1, 2);
        land.request = -5;
        Edit asked = land.paint(1, 0, 1, 1, 2);
        land.author = 8;
        land.request = 6;
        store.commit(land.whole(unnamed, asked, land.paint(2, 0, 1, 1, 2)));
        restart();

        History history = store.history();
        var first = new History.Request(7, -5);
        var second = new History.Request(8, 6);
        var all =
                Set.of(first, second, new History.Request(8, -5), new History.Request(7, 6), new History.Request(7, 0));
        assertEquals(Set.of(first, second), history.made(HOME, all, asked.timeMillis()));
        assertEquals(Set.of(first, second), history.made(HOME, all, 0));
        assertEquals(Set.of(), history.made(HOME, Set.of(first), asked.timeMillis() + 1));
        assertEquals(Set.of(), history.made(new ChunkPos(0, 0), all, 0));
    }

    @Test
    void aModsEditsAreFoundAndPrunedLikeAnyOthers() {
        land.author = Edit.BY_MOD;
        store.commit(land.whole(land.paint(0, 0, 2, 2, 3), land.paint(1, 1, 2, 2, 4)));
        var byMods = new Selection(Edit.BY_MOD, null, null, 0, Long.MAX_VALUE);

        assertEquals(List.of(HOME), store.history().chunksWith(byMods, 9));
        assertEquals(1, store.history().prune(1_500, 9));
        assertEquals(Edit.BY_MOD, store.history().of(HOME).get(0).author());
        assertArrayEquals(land.content(), store.rebuildChunk(HOME, land::generated));
    }

    @Test
    void aPartIsUnfinishedUntilItsCommit() {
        List<Stroke> strokes = List.of(new Stroke(HOME.area(), 0, 1, Stroke.ANYTHING));
        long part = store.operations()
                .begin(0, 0, "fill", false, List.of(strokes))
                .get(0)
                .id();
        assertTrue(store.operations().isUnfinished(part));

        store.commit(new Batch(List.of(), List.of(), List.of(), List.of(part)));
        assertFalse(store.operations().isUnfinished(part));
    }

    @Test
    void aLongHistoryShowsTheChunkAtAnyTime() {
        List<byte[]> contents = build(land, 1100);

        assertEquals(LongStream.rangeClosed(1, 1100).boxed().toList(), counters(HOME));
        for (int edits : new int[] {0, 1, 588, 1099, 1100}) {
            assertArrayEquals(contents.get(edits), store.history().contentAt(HOME, 1000L * edits), "after " + edits);
        }
        assertNull(store.history().contentAt(new ChunkPos(9, 9), 5));
    }

    @Test
    void chunksAreFoundByAuthorOperationAreaAndTime() {
        var north = new ChunkPos(-1, -1);
        var far = new Canvas(north);
        land.author = 7;
        far.operation = 4;
        store.commit(land.whole(land.paint(10, 10, 2, 2, 5), land.paint(0, 0, 1, 1, 5)));
        store.commit(far.whole(far.paint(63, 63, 1, 1, 5)));

        assertEquals(List.of(north, HOME), find(null, null, null, 1000, 1000));
        assertEquals(List.of(HOME), find(null, null, null, 1001, Long.MAX_VALUE));
        assertEquals(List.of(HOME), find(7L, null, null, 0, 9000));
        assertEquals(List.of(north), find(0L, 4L, new Area(-999, -999, 2000, 2000), 0, 9000));
        assertEquals(List.of(north, HOME), find(null, null, new Area(-53, -1, 53, 140), 0, 9000));
        assertEquals(List.of(), find(null, null, new Area(-52, -1, 51, 140), 0, 9000));
        assertEquals(
                1,
                store.history()
                        .chunksWith(new Selection(null, null, null, 0, 9000), 1)
                        .size());
    }

    private List<ChunkPos> find(Long author, Long operation, Area area, long since, long until) {
        return store.history().chunksWith(new Selection(author, operation, area, since, until), 99);
    }

    @Test
    void aDamagedChunkIsRebuiltAndItsBytesAreKept() throws SQLException {
        build(land, 9);
        var damages = List.of(
                TRUNCATE, "UPDATE chunk SET checksum = 0", "UPDATE chunk SET through_edit = 77", "DELETE FROM chunk");
        for (String damage : damages) {
            execute(damage);
            assertDamaged(() -> store.loadChunk(HOME), "chunk -1, 2");
            assertArrayEquals(land.content(), rebuild(), damage);
            assertArrayEquals(land.content(), store.loadChunk(HOME), damage);
        }
        assertEquals(3, number("SELECT length(content) FROM damaged_chunk WHERE id = 1"));
        assertEquals(3, number("SELECT count(*) FROM damaged_chunk"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "UPDATE edit SET tile_after = 0 WHERE id = 5",
                "UPDATE edit SET previous = 3 WHERE id = 5",
                "DELETE FROM edit WHERE id = 5",
                "DELETE FROM edit WHERE id = 9",
                "DELETE FROM chain"
            })
    void aBrokenHistoryYieldsNoLand(String damage) throws SQLException {
        build(land, 9);
        execute(damage);
        assertDamaged(() -> store.loadChunk(HOME), "history");
        assertDamaged(this::rebuild, "history");
        assertEquals(0, number("SELECT count(*) FROM damaged_chunk"));
    }

    @Test
    void aChainThatLostItsEndYieldsNoLand() throws SQLException {
        build(land, 9);
        execute("UPDATE chain SET last_edit = 5");
        assertDamaged(() -> store.loadChunk(HOME), "history");
        assertDamaged(this::rebuild, "history");
    }

    @Test
    void aChainThatBeganAnewIsNotTakenForTheWholeHistory() throws SQLException {
        build(land, 3);
        execute("DELETE FROM chain");
        store.commit(batch(List.of(), List.of(land.paint(40, 40, 1, 1, 9))));
        assertDamaged(() -> store.loadChunk(HOME), "history");
        assertDamaged(this::rebuild, "lacks edits");
    }

    @Test
    void aChunkIsNotRebuiltOnOtherLandThanItGrewOn() throws SQLException {
        build(land, 3);
        execute(TRUNCATE);
        var underTheEdits = new Canvas(HOME);
        underTheEdits.paint(0, 0, 1, 1, 9);
        var besideThem = new Canvas(HOME);
        besideThem.paint(40, 40, 1, 1, 9);

        assertDamaged(() -> store.rebuildChunk(HOME, underTheEdits::content), "does not fit");
        assertDamaged(() -> store.rebuildChunk(HOME, besideThem::content), "does not lead to");
    }

    @Test
    void pruningInStepsChangesNoLandAndLeavesEnoughToRebuild() throws SQLException {
        List<byte[]> contents = build(land, 12);
        assertEquals(0, store.history().prune(1000, 4));
        assertEquals(0, store.history().keptSinceMillis());

        for (int dropped : new int[] {4, 4, 1, 0}) {
            assertEquals(dropped, store.history().prune(10_000, 4));
            assertArrayEquals(land.content(), store.loadChunk(HOME));
        }
        assertEquals(List.of(10L, 11L, 12L), counters(HOME));
        assertEquals(10_000, store.history().keptSinceMillis());
        assertArrayEquals(contents.get(9), store.history().contentAt(HOME, 0));

        execute(TRUNCATE);
        assertArrayEquals(land.content(), store.rebuildChunk(HOME, () -> new byte[0]));

        execute(TRUNCATE + "; UPDATE checkpoint SET checksum = 0");
        assertDamaged(this::rebuild, "checksum");
    }

    @Test
    void aStepOfPruningThatHadMuchToReadLeavesTheRestToTheNext() {
        var east = new Canvas(new ChunkPos(0, 2));
        store.commit(land.whole(land.paint(0, 0, 1, 1, 2)));
        store.commit(east.whole(east.paint(0, 0, 1, 1, 2)));
        build(land, 50);

        assertEquals(1, store.history().prune(1001, 2));
        assertEquals(1, store.history().prune(1001, 2));
        assertEquals(0, store.history().prune(1001, 2));
    }

    @Test
    void aChunkWhoseWholeHistoryWasPrunedCanBeEditedAndRebuilt() throws SQLException {
        build(land, 5);
        assertEquals(5, store.history().prune(Long.MAX_VALUE, 99));
        store.commit(batch(List.of(), List.of(land.paint(3, 3, 1, 1, 99))));
        assertArrayEquals(land.content(), store.loadChunk(HOME));

        execute("DELETE FROM chunk");
        assertArrayEquals(land.content(), rebuild());
        assertEquals(List.of(6L), counters(HOME));
    }

    @Test
    void aDamagedChunkKeepsItsHistoryAndHoldsUpNoPruning() throws SQLException {
        var east = new ChunkPos(0, 2);
        build(land, 6);
        build(new Canvas(east), 2);
        execute(TRUNCATE);

        assertEquals(2, store.history().prune(99_000, 2));
        assertEquals(0, store.history().prune(99_000, 2));
        assertEquals(List.of(), counters(east));
        assertArrayEquals(land.content(), rebuild());

        store.commit(batch(List.of(), List.of(land.paint(0, 0, 1, 1, 1))));
        assertEquals(7, store.history().prune(99_000, 2));
        assertArrayEquals(land.content(), store.loadChunk(HOME));
    }

    @Test
    void anOperationIsKeptUntilEachPartIsFinished() {
        var stroke = new Stroke(new Area(-5, Integer.MIN_VALUE, 5, 9), 2, 7, Stroke.ANYTHING);
        List<Stroke> many = Collections.nCopies(100_000, new Stroke(new Area(0, 0, 1, 1), 63, 65_535, 4));
        List<Part> parts = store.operations().begin(3, 50, "undo Zoë", true, List.of(many, List.of(stroke)));
        var finishLast =
                new Batch(List.of(), List.of(), List.of(), List.of(parts.get(1).id()));
        store.commit(finishLast);
        Part later = store.operations()
                .begin(0, 60, "fill", false, List.of(List.of(stroke)))
                .get(0);
        store.commit(finishLast);

        assertEquals(
                List.of(new Part(1, 1, 3, true, many), new Part(3, 2, 0, false, List.of(stroke))),
                store.operations().unfinished());
        assertEquals(
                List.of(new Operation(2, 0, 60, "fill")), store.operations().latest(1));

        store.commit(new Batch(List.of(), List.of(), List.of(), List.of(later.id())));
        store.history().prune(99, 1);
        assertEquals(new Operation(1, 3, 50, "undo Zoë"), store.operations().withId(1));
        assertNull(store.operations().withId(2));
        assertEquals(
                3,
                store.operations()
                        .begin(0, 0, "next", false, List.of(List.of(stroke)))
                        .get(0)
                        .operation());
    }
}
