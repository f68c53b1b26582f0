package org.evertile.world.entity;

import java.lang.ref.ReferenceQueue;
import java.util.ArrayList;
import java.util.function.Consumer;
import org.evertile.world.coordinates.Grid;

/** The entities on 32×32 tiles. A cell lasts while an entity stands in it or a {@link CellWatch} is open on it. */
public final class Cell {
    final Roll roll;

    Cell(long key, CellMatrix matrix, ReferenceQueue<Object> collected) {
        roll = new Roll(this, key, matrix, collected);
    }

    /** Counted in cells. */
    public int x() {
        return Grid.keyX(roll.key);
    }

    /** Counted in cells. */
    public int y() {
        return Grid.keyY(roll.key);
    }

    /** See {@link Grid#key}. */
    public long key() {
        return roll.key;
    }

    /** The number of members. A forgotten one counts until {@link CellMatrix#pollCollected()} reports it. */
    public int size() {
        return roll.size;
    }

    /** Visits the entities that are here when the call begins. The action may add, move and remove entities. */
    public void forEach(Consumer<? super Entity> action) {
        var entities = new ArrayList<Entity>(roll.size);
        roll.addLivingTo(entities);
        entities.forEach(action);
    }
}
