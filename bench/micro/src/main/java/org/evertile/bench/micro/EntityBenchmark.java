package org.evertile.bench.micro;

import java.util.ArrayList;
import java.util.List;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.entity.CellMatrix;
import org.evertile.world.entity.CellWatch;
import org.evertile.world.entity.Entity;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** 4,096 entities that each jump to a random one of 32×32 watched cells. */
@State(Scope.Thread)
@OperationsPerInvocation(EntityBenchmark.ENTITIES)
public class EntityBenchmark {
    static final int ENTITIES = 4096;
    private static final int SIDE_BITS = 5;
    private static final int SIDE = 1 << SIDE_BITS;

    private final CellMatrix matrix = new CellMatrix();
    private final List<CellWatch> watches = new ArrayList<>();
    private final Entity[] entities = new Entity[ENTITIES];
    private final StrongMatrix strongMatrix = new StrongMatrix();
    private final StrongMatrix.Entity[] strongEntities = new StrongMatrix.Entity[ENTITIES];
    private long dice;

    @Setup
    public void populate() {
        for (int cell = 0; cell < SIDE * SIDE; cell++) {
            watches.add(matrix.watch(cell % SIDE, cell / SIDE));
            strongMatrix.watch(cell % SIDE, cell / SIDE);
        }
        for (int i = 0; i < ENTITIES; i++) {
            entities[i] = new Entity(i, 0, 0);
            matrix.add(entities[i]);
            strongEntities[i] = new StrongMatrix.Entity();
        }
    }

    @TearDown
    public void closeWatches() {
        watches.forEach(CellWatch::close);
    }

    @Benchmark
    public void weak() {
        for (Entity entity : entities) {
            dice = Dice.next(dice);
            matrix.move(entity, position(dice), position(dice << SIDE_BITS));
        }
    }

    @Benchmark
    public void strong() {
        for (StrongMatrix.Entity entity : strongEntities) {
            dice = Dice.next(dice);
            strongMatrix.move(entity, position(dice), position(dice << SIDE_BITS));
        }
    }

    private static long position(long bits) {
        return (bits >>> (Long.SIZE - SIDE_BITS)) * Grid.CELL_SIZE * Grid.UNITS_PER_TILE;
    }
}
