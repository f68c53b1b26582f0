package org.evertile.world.internal.store;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.stream.LongStream;
import org.evertile.world.internal.store.Nodes.Enrolment;
import org.evertile.world.internal.store.Nodes.Member;
import org.junit.jupiter.api.Test;

/** What a store promises to the nodes of a cluster. SQLite keeps it too, so that a simulation needs no server. */
abstract class NodeContract extends StoreStory {
    private static final Duration HOUR = Duration.ofHours(1);

    NodeContract(String location) {
        super(location);
    }

    private int enrol() {
        return store.nodes().enrol("a node").node();
    }

    private Fence claim(int node, long region) {
        return store.nodes().claim(node, List.of(region)).get(0);
    }

    private Batch fenced(Fence... fences) {
        Batch edit = land.whole(land.paint(0, 0, 1, 1, 2));
        var table = new ModTable("life", ModTable.Scope.MOD, 0, 1, new byte[1]);
        return new Batch(edit.chunks(), edit.edits(), List.of(), List.of(), List.of(table), List.of(fences));
    }

    private List<Fence> staleAmong(Fence... fences) {
        var refusal = assertThrows(SupersededException.class, () -> store.commit(fenced(fences)));
        assertTrue(refusal.isSuperseded());
        return refusal.stale();
    }

    @Test
    void oneStaleFenceFailsTheWholeBatch() {
        Fence kept = claim(enrol(), 5);
        Fence lost = claim(1, -6);
        Fence next = claim(enrol(), -6);

        assertEquals(List.of(lost), staleAmong(kept, lost, next));
        assertNull(store.loadChunk(HOME));
        assertEquals(List.of(), store.tables(ModTable.Scope.MOD, 0));

        store.commit(fenced(kept, next));
        assertEquals(1, store.history().of(HOME).size());
    }

    @Test
    void aReleaseLeavesNoRowAndALateOneSparesTheSuccessor() throws SQLException {
        List<Fence> many =
                store.nodes().claim(enrol(), LongStream.range(0, 70).boxed().toList());
        store.commit(fenced(many.toArray(Fence[]::new)));
        Fence next = claim(enrol(), 0);

        store.nodes().release(many);

        assertEquals(1, number("SELECT count(*) FROM fence"));
        assertEquals(List.of(many.get(69)), staleAmong(next, many.get(69)));
    }

    @Test
    void epochsRiseThroughLoneRunsAndSharedOnes() throws SQLException {
        long lone = store.beginRun();
        Fence first = claim(enrol(), 1);
        assertTrue(first.epoch() >= (lone + 1) << Integer.SIZE);
        assertEquals(first.epoch() + 1, claim(enrol(), 1).epoch());

        execute("UPDATE counter SET latest = latest + 4294967296 WHERE name = 'epoch'");
        Fence last = claim(enrol(), 1);
        long later = store.beginRun();

        assertTrue(later << Integer.SIZE > last.epoch());
        assertEquals(List.of(last), staleAmong(last));
        assertEquals(List.of(), store.nodes().members());
        assertTrue(claim(enrol(), 1).epoch() >= (later + 1) << Integer.SIZE);
    }

    @Test
    void anEvictedNodeCanDoNothing() {
        Nodes nodes = store.nodes();
        int sleeper = enrol();
        int other = enrol();
        Fence fence = claim(sleeper, 1);

        assertTrue(nodes.evict(other, sleeper));

        assertFalse(nodes.beat(sleeper));
        assertFalse(nodes.evict(sleeper, other));
        assertFalse(nodes.acquireLease("split", sleeper, HOUR));
        assertEquals(List.of(), nodes.claim(sleeper, List.of(1L)));
        assertEquals(List.of(fence), staleAmong(fence));
        assertEquals(List.of(other), nodes.members().stream().map(Member::node).toList());
    }

    @Test
    void aHeartbeatEndsANodesSilence() throws SQLException {
        int node = store.nodes().enrol("10.0.0.1:7402 ✓").node();
        execute("UPDATE node SET beat_ms = beat_ms - " + HOUR.toMillis());
        Member silent = store.nodes().members().get(0);
        assertEquals("10.0.0.1:7402 ✓", silent.description());
        assertTrue(silent.silentMillis() >= HOUR.toMillis());

        assertTrue(store.nodes().beat(node));
        assertTrue(store.nodes().members().get(0).silentMillis() < HOUR.toMillis());
    }

    @Test
    void aClusterKeepsItsIdUntilAllHaveLeftAndNoNumberComesBack() {
        long before = store.nodes().nowMillis();
        Enrolment first = store.nodes().enrol("");
        assertEquals(
                new Enrolment(2, first.worldId(), first.originMillis()),
                store.nodes().enrol(""));
        assertTrue(before <= first.originMillis()
                && first.originMillis() <= store.nodes().nowMillis());
        assertTrue(Math.abs(System.currentTimeMillis() - before) < HOUR.toMillis());

        store.nodes().evict(1, 2);
        store.nodes().evict(1, 1);
        Enrolment third = store.nodes().enrol("");

        assertEquals(3, third.node());
        assertNotEquals(first.worldId(), third.worldId());
    }

    @Test
    void aLeaseHasOneOwnerUntilItIsReleasedOrRunsOut() {
        Nodes nodes = store.nodes();
        int ada = enrol();
        int bo = enrol();
        assertTrue(nodes.acquireLease("split", ada, HOUR));
        assertFalse(nodes.acquireLease("split", bo, HOUR));
        assertFalse(nodes.releaseLease("split", bo));
        assertTrue(nodes.acquireLease("other", bo, HOUR));

        assertTrue(nodes.acquireLease("split", ada, Duration.ZERO));
        assertTrue(nodes.acquireLease("split", bo, HOUR));
        assertTrue(nodes.releaseLease("split", bo));
        assertTrue(nodes.acquireLease("split", ada, HOUR));
    }
}
