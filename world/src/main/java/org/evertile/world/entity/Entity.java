package org.evertile.world.entity;

import org.jspecify.annotations.Nullable;

/**
 * Something with a position. Games extend it. An entity keeps its cell alive, but no cell keeps an entity alive: its
 * owner must hold it.
 */
public class Entity {
    private final long id;
    long x;
    long y;
    // These three are set while the entity is in a matrix.
    @Nullable
    CellMatrix matrix;

    @Nullable
    Cell cell;

    @Nullable
    Member member;

    /** An entity that is in no matrix yet, at a position in 1/240 of a tile. */
    public Entity(long id, long x, long y) {
        this.id = id;
        this.x = x;
        this.y = y;
    }

    /** The number that its owner gave it. */
    public final long id() {
        return id;
    }

    /** In 1/240 of a tile. */
    public final long x() {
        return x;
    }

    /** In 1/240 of a tile. */
    public final long y() {
        return y;
    }

    /** The cell in which it stands, or null while it is in no matrix. */
    public final @Nullable Cell cell() {
        return cell;
    }
}
