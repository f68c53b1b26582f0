package org.evertile.server.internal.mod;

import java.util.List;
import org.evertile.world.coordinates.Position;
import org.evertile.world.coordinates.TilePos;

/**
 * An entity of a mod's kind. It keeps nothing alive. The methods after {@link #isHere} refuse while that is false: the
 * entity has been removed, has been unloaded with its chunk, or has gone to another region.
 */
public interface EntityHandle {
    int MAX_DATA_BYTES = 4096;

    /** Stays the same from region to region, but not from one loading of the entity to the next. */
    long id();

    boolean isHere();

    String kind();

    /** Shown over it; may be empty. */
    String name();

    Position position();

    /** What the mod keeps with the entity. Do not change the bytes. */
    byte[] data();

    void setData(byte[] data);

    /** Walks straight to the middle of each tile in turn, and gives up where something is in the way. None stops it. */
    void walk(List<TilePos> way);

    boolean isWalking();

    void teleport(TilePos to);

    void remove();
}
