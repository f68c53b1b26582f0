package org.evertile.world.entity;

import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.evertile.world.coordinates.Area;
import org.junit.jupiter.api.Test;

/** Runs the real garbage collector. */
class WeakMembershipTest {
    private final CellMatrix matrix = new CellMatrix();
    private final List<Collected> reported = new ArrayList<>();
    private final Entity live = new Entity(1, -5, 5);

    @Test
    void aForgottenEntityVanishesFromACellThatItSharesWithALiveOne() {
        matrix.add(live);
        matrix.add(new Entity(2, -6, 6));

        pollUntil(() -> !reported.isEmpty());

        assertEquals(List.of(new Collected(2, -1, 0)), reported);
        assertEquals(List.of(live), everyone());
        assertEquals(1, live.cell().size());
        assertEquals(1, matrix.entityCount());
    }

    @Test
    void aForgottenEntityThatIsAloneIsReportedAndTakesItsCellWithIt() {
        matrix.add(new Entity(2, 0, -1));

        pollUntil(() -> matrix.cellCount() == 0);

        assertEquals(List.of(new Collected(2, 0, -1)), reported);
        assertEquals(0, matrix.entityCount());
    }

    @Test
    void aWatchKeepsItsCellButNotThoseInIt() {
        try (CellWatch watch = matrix.watch(0, 0)) {
            matrix.add(new Entity(2, 0, 0));

            pollUntil(() -> !reported.isEmpty());

            assertEquals(0, watch.cell().size());
            assertEquals(1, matrix.cellCount());
        }
    }

    @Test
    void theCellOfAForgottenWatchLeavesAndThatOfALiveEntityNeverDoes() {
        matrix.add(live);
        var home = new WeakReference<>(live.cell());
        matrix.watch(7, 7);

        pollUntil(() -> matrix.cellCount() == 1);

        assertSame(home.get(), live.cell());
        assertSame(live.cell(), matrix.watch(-1, 0).cell());
        assertEquals(List.of(live), everyone());
    }

    @Test
    void lateNewsOfADeadCellSparesTheNewCellInItsPlace() {
        matrix.add(new Entity(2, -6, 6));
        var dead = new WeakReference<>(matrix.watch(-1, 0).cell());
        collectUntil(() -> dead.get() == null);
        matrix.add(live);

        pollUntil(() -> !reported.isEmpty());

        assertEquals(List.of(live), everyone());
        assertEquals(1, matrix.cellCount());
    }

    @Test
    void aRemovedEntityIsCollectedAndNotReported() {
        matrix.add(live);
        WeakReference<Entity> removed = addAndRemove();
        matrix.add(new Entity(3, -6, 6));

        pollUntil(() -> removed.get() == null && !reported.isEmpty());

        assertEquals(List.of(new Collected(3, -1, 0)), reported);
        assertEquals(1, matrix.entityCount());
    }

    private WeakReference<Entity> addAndRemove() {
        var entity = new Entity(2, -6, 6);
        matrix.add(entity);
        matrix.remove(entity);
        return new WeakReference<>(entity);
    }

    private List<Entity> everyone() {
        var found = new ArrayList<Entity>();
        matrix.forEachIn(new Area(-32, -32, 64, 64), found::add);
        return found;
    }

    private void pollUntil(BooleanSupplier done) {
        collectUntil(() -> {
            reported.addAll(matrix.pollCollected());
            return done.getAsBoolean();
        });
    }

    private static void collectUntil(BooleanSupplier done) {
        await().pollInSameThread()
                .pollInterval(Duration.ofMillis(10))
                .atMost(Duration.ofSeconds(30))
                .until(() -> {
                    System.gc();
                    return done.getAsBoolean();
                });
    }
}
