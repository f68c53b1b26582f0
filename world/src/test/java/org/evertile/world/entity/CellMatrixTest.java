package org.evertile.world.entity;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.coordinates.Position;
import org.junit.jupiter.api.Test;

class CellMatrixTest {
    private static final long CELL = Grid.CELL_SIZE * Grid.UNITS_PER_TILE;

    private final CellMatrix matrix = new CellMatrix();
    private final Entity walker = new Entity(1, 0, 0);

    @Property(tries = 200, seed = "1")
    void queriesFindWhatASearchOfAllEntitiesFinds(@ForAll long seed) {
        var random = new Random(seed);
        var cells = new CellMatrix();
        var all = new ArrayList<Entity>();
        for (int id = 0; id < 100; id++) {
            all.add(new Entity(id, near(random), near(random)));
            cells.add(all.get(all.size() - 1));
            cells.move(all.get(random.nextInt(all.size())), near(random), near(random));
            if (random.nextInt(4) == 0) {
                cells.remove(all.remove(random.nextInt(all.size())));
            }
        }
        var area = new Area(
                random.nextInt(-99, 50), random.nextInt(-99, 50), random.nextInt(1, 300), random.nextInt(1, 300));
        var centre = new Position(near(random), near(random));
        long radius = random.nextLong(4 * CELL);

        assertEquals(
                all.stream()
                        .filter(e -> area.contains(Grid.tileOf(e.x()), Grid.tileOf(e.y())))
                        .toList(),
                found(action -> cells.forEachIn(area, action)));
        assertEquals(
                all.stream()
                        .filter(e -> Math.hypot((double) (e.x() - centre.x()), (double) (e.y() - centre.y())) <= radius)
                        .toList(),
                found(action -> cells.forEachWithin(centre, radius, action)));
        assertEquals(all.size(), cells.entityCount());
        assertEquals(all.stream().map(Entity::cell).distinct().count(), cells.cellCount());
    }

    @Test
    void anEntityThatCrossesTenThousandChunksLeavesNothingBehind() {
        matrix.add(walker);
        for (long cell = 1; cell <= 20_000; cell++) {
            matrix.move(walker, -cell * CELL, -cell * CELL);
            assertEquals(1, matrix.cellCount());
        }

        matrix.remove(walker);

        assertEquals(0, matrix.cellCount());
        assertEquals(0, matrix.entityCount());
        assertNull(walker.cell());
    }

    @Test
    void aWatchedCellStaysUntilItsLastWatchCloses() {
        CellWatch first = matrix.watch(0, 0);
        CellWatch second = matrix.watch(0, 0);
        matrix.add(walker);
        assertSame(first.cell(), walker.cell());
        matrix.remove(walker);

        first.close();
        first.close();
        assertEquals(1, matrix.cellCount());
        second.close();
        assertEquals(0, matrix.cellCount());
    }

    @Test
    void atTheEdgeAStepIsExactAndOneMoreIsRefused() {
        matrix.add(walker);
        matrix.move(walker, Grid.MAX_POSITION, Grid.MIN_POSITION);

        assertThrows(IllegalArgumentException.class, () -> matrix.move(walker, Grid.MAX_POSITION + 1, 0));

        var near = new Position(Grid.MAX_POSITION - 3, Grid.MIN_POSITION + 4);
        assertEquals(List.of(walker), found(action -> matrix.forEachWithin(near, 5, action)));
        assertEquals(List.of(), found(action -> matrix.forEachWithin(near, 4, action)));
        assertEquals(
                List.of(walker), found(action -> matrix.forEachWithin(new Position(0, 0), Long.MAX_VALUE, action)));
    }

    @Test
    void aVisitorMayRemoveThoseItVisits() {
        List<Entity> flock = List.of(walker, new Entity(2, 1, 1), new Entity(3, 2, 2));
        flock.forEach(matrix::add);

        walker.cell().forEach(matrix::remove);

        assertEquals(0, matrix.cellCount());
        flock.forEach(entity -> assertNull(entity.cell()));
    }

    @Test
    void anEntityIsInOneMatrixAtATime() {
        var other = new CellMatrix();
        matrix.add(walker);
        assertThrows(IllegalArgumentException.class, () -> other.add(walker));
        assertThrows(IllegalArgumentException.class, () -> other.move(walker, 1, 1));

        matrix.remove(walker);
        assertThrows(IllegalArgumentException.class, () -> matrix.remove(walker));
        other.add(walker);

        assertEquals(1, other.entityCount());
    }

    private static long near(Random random) {
        return random.nextLong(-3 * CELL, 3 * CELL);
    }

    private static List<Entity> found(Consumer<Consumer<Entity>> query) {
        var found = new ArrayList<Entity>();
        query.accept(found::add);
        found.sort(Comparator.comparingLong(Entity::id));
        return found;
    }
}
