package org.evertile.world.entity;

import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.coordinates.Position;

/**
 * Finds entities by where they stand, and keeps none of them alive.
 *
 * <p>A cell with no member and no open watch leaves the matrix at once. The garbage collector is the safety net for
 * entities and watches that were forgotten instead of removed or closed: call {@link #pollCollected()} now and then.
 *
 * <p>Not thread-safe: only its owner may call it, or touch its entities, cells and watches.
 */
public final class CellMatrix {
    private final Long2ObjectOpenHashMap<Roll> rolls = new Long2ObjectOpenHashMap<>();
    private final ReferenceQueue<Object> collected = new ReferenceQueue<>();
    private int entityCount;

    /** A matrix with no entities. */
    public CellMatrix() {}

    /**
     * Puts an entity in the cell at its position.
     *
     * @throws IllegalArgumentException if it is in a matrix already, or past the edge of the world
     */
    public void add(Entity entity) {
        if (entity.member != null) {
            throw new IllegalArgumentException("Entity " + entity.id() + " is in a matrix already. Remove it first.");
        }
        Cell cell = cellAt(keyAt(entity.x, entity.y));
        var member = new Member(entity, cell.roll, collected);
        cell.roll.link(member);
        entity.matrix = this;
        entity.member = member;
        entity.cell = cell;
        entityCount++;
    }

    /**
     * Gives an entity a new position. Allocates nothing unless it needs a new cell.
     *
     * @throws IllegalArgumentException if it is not in this matrix, or the position is past the edge of the world
     */
    public void move(Entity entity, long x, long y) {
        Member member = memberOf(entity);
        long key = keyAt(x, y);
        // Worked out again, not read from the roll: among thousands of entities, that read is a cache miss.
        if (key != keyAt(entity.x, entity.y)) {
            Cell cell = cellAt(key);
            leaveCell(member);
            cell.roll.link(member);
            entity.cell = cell;
        }
        entity.x = x;
        entity.y = y;
    }

    /**
     * Takes an entity out. It may then be added again, here or elsewhere.
     *
     * @throws IllegalArgumentException if it is not in this matrix
     */
    public void remove(Entity entity) {
        Member member = memberOf(entity);
        try {
            member.clear();
        } finally {
            // Were the entity collected before clear(), it would be reported, and counted out, a second time.
            Reference.reachabilityFence(entity);
        }
        leaveCell(member);
        entity.matrix = null;
        entity.member = null;
        entity.cell = null;
        entityCount--;
    }

    /** Opens a watch on the cell at these cell coordinates, which is made if need be. */
    public CellWatch watch(int cellX, int cellY) {
        return new CellWatch(cellAt(Grid.key(cellX, cellY)));
    }

    /** Visits the entities that stand in an area when the call begins. The action may add, move and remove entities. */
    public void forEachIn(Area area, Consumer<? super Entity> action) {
        List<Entity> found = inCellsOver(area.x(), area.y(), area.maxX(), area.maxY());
        found.removeIf(entity -> !area.contains(Grid.tileOf(entity.x), Grid.tileOf(entity.y)));
        found.forEach(action);
    }

    /** As {@link #forEachIn}, for the entities at most {@code radius} position units from a point. */
    public void forEachWithin(Position centre, long radius, Consumer<? super Entity> action) {
        if (radius < 0) {
            throw new IllegalArgumentException("The radius is " + radius + ". Give one of 0 or more.");
        }
        long reach = Math.min(radius, Grid.MAX_POSITION - Grid.MIN_POSITION);
        List<Entity> found = inCellsOver(
                nearestTile(centre.x() - reach),
                nearestTile(centre.y() - reach),
                nearestTile(centre.x() + reach),
                nearestTile(centre.y() + reach));
        found.removeIf(entity -> !isWithin(entity.x - centre.x(), entity.y - centre.y(), radius));
        found.forEach(action);
    }

    /**
     * Takes out the entities and cells that the garbage collector has found forgotten, and returns those entities.
     * Allocates nothing when there are none.
     */
    public List<Collected> pollCollected() {
        Reference<?> reference = collected.poll();
        if (reference == null) {
            return List.of();
        }
        var forgotten = new ArrayList<Collected>();
        for (; reference != null; reference = collected.poll()) {
            if (reference instanceof Member member) {
                leaveCell(member);
                entityCount--;
                forgotten.add(new Collected(member.entityId, Grid.keyX(member.roll.key), Grid.keyY(member.roll.key)));
            } else if (reference instanceof Roll roll) {
                // Any watch that is still open was forgotten, or the cell could not have been collected.
                roll.watches = 0;
                dropIfUnused(roll);
            }
        }
        return forgotten;
    }

    /** The number of cells that have a member or an open watch. */
    public int cellCount() {
        return rolls.size();
    }

    /** The number of entities. A forgotten one counts until {@link #pollCollected()} reports it. */
    public int entityCount() {
        return entityCount;
    }

    void dropIfUnused(Roll roll) {
        if (roll.size == 0 && roll.watches == 0) {
            // By value too: a new cell may have taken the place of a collected one.
            rolls.remove(roll.key, roll);
        }
    }

    private void leaveCell(Member member) {
        member.roll.unlink(member);
        dropIfUnused(member.roll);
    }

    private Member memberOf(Entity entity) {
        Member member = entity.member;
        if (member == null || entity.matrix != this) {
            throw new IllegalArgumentException("Entity " + entity.id() + " is not in this matrix. Add it first.");
        }
        return member;
    }

    private Cell cellAt(long key) {
        Roll roll = rolls.get(key);
        Cell cell = roll == null ? null : roll.get();
        if (cell == null) {
            cell = new Cell(key, this, collected);
            rolls.put(key, cell.roll);
        }
        return cell;
    }

    // Looks up each cell of a small rectangle, but sifts the existing cells for a large one, which may have 2^54.
    private List<Entity> inCellsOver(int minTileX, int minTileY, int maxTileX, int maxTileY) {
        int left = Grid.cellOf(minTileX);
        int top = Grid.cellOf(minTileY);
        var cells = new Area(left, top, Grid.cellOf(maxTileX) - left + 1, Grid.cellOf(maxTileY) - top + 1);
        var found = new ArrayList<Entity>();
        if (cells.tileCount() > rolls.size()) {
            for (Roll roll : rolls.values()) {
                if (cells.contains(Grid.keyX(roll.key), Grid.keyY(roll.key))) {
                    roll.addLivingTo(found);
                }
            }
            return found;
        }
        for (int y = top; y <= cells.maxY(); y++) {
            for (int x = left; x <= cells.maxX(); x++) {
                Roll roll = rolls.get(Grid.key(x, y));
                if (roll != null) {
                    roll.addLivingTo(found);
                }
            }
        }
        return found;
    }

    private static long keyAt(long x, long y) {
        return Grid.key(Grid.cellOf(Grid.tileOf(x)), Grid.cellOf(Grid.tileOf(y)));
    }

    private static int nearestTile(long position) {
        return Grid.tileOf(Math.max(Grid.MIN_POSITION, Math.min(position, Grid.MAX_POSITION)));
    }

    // The squares can overflow a long. In doubles they are exact for any radius up to 279,000 tiles.
    private static boolean isWithin(long dx, long dy, long radius) {
        return (double) dx * dx + (double) dy * dy <= (double) radius * radius;
    }
}
