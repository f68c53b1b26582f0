package org.evertile.world.entity;

/** Keeps a cell in its matrix, even while it is empty, until the watch is closed or forgotten. */
public final class CellWatch implements AutoCloseable {
    private final Cell cell;
    private boolean open = true;

    CellWatch(Cell cell) {
        this.cell = cell;
        cell.roll.watches++;
    }

    /** The watched cell. Once the watch is closed, the matrix may come to have another cell in its place. */
    public Cell cell() {
        return cell;
    }

    /** Lets the cell go. Safe to repeat. */
    @Override
    public void close() {
        if (open) {
            open = false;
            cell.roll.watches--;
            cell.roll.matrix.dropIfUnused(cell.roll);
        }
    }
}
