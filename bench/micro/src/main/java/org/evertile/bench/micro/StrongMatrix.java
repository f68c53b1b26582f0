package org.evertile.bench.micro;

import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import org.evertile.world.coordinates.Grid;
import org.jspecify.annotations.Nullable;

/** The cell matrix as one would write it with strong references: the same map and lists, and no reference objects. */
final class StrongMatrix {
    private final Long2ObjectOpenHashMap<Cell> cells = new Long2ObjectOpenHashMap<>();

    static final class Entity {
        long x;
        long y;

        @Nullable
        Cell cell;

        @Nullable
        Entity previous;

        @Nullable
        Entity next;
    }

    static final class Cell {
        final long key;
        int size;
        int watches;

        @Nullable
        Entity first;

        Cell(long key) {
            this.key = key;
        }
    }

    void watch(int cellX, int cellY) {
        cellAt(Grid.key(cellX, cellY)).watches++;
    }

    void move(Entity entity, long x, long y) {
        long key = Grid.key(Grid.cellOf(Grid.tileOf(x)), Grid.cellOf(Grid.tileOf(y)));
        Cell from = entity.cell;
        if (from == null || from.key != key) {
            Cell to = cellAt(key);
            if (from != null) {
                leave(from, entity);
            }
            enter(to, entity);
        }
        entity.x = x;
        entity.y = y;
    }

    private void leave(Cell cell, Entity entity) {
        if (entity.previous == null) {
            cell.first = entity.next;
        } else {
            entity.previous.next = entity.next;
        }
        if (entity.next != null) {
            entity.next.previous = entity.previous;
        }
        if (--cell.size == 0 && cell.watches == 0) {
            cells.remove(cell.key);
        }
    }

    private static void enter(Cell cell, Entity entity) {
        entity.cell = cell;
        entity.previous = null;
        entity.next = cell.first;
        if (cell.first != null) {
            cell.first.previous = entity;
        }
        cell.first = entity;
        cell.size++;
    }

    private Cell cellAt(long key) {
        return cells.computeIfAbsent(key, (long absent) -> new Cell(absent));
    }
}
