package org.evertile.server.internal.mod;

import org.evertile.world.coordinates.Position;
import org.evertile.world.internal.store.Role;

/**
 * A player. It keeps nothing alive, and still reaches them as an {@link Audience} when they are in another region. The
 * methods after {@link #isHere} refuse while that is false.
 */
public interface PlayerHandle extends Audience {
    /** Their entity's id, which is the same at each login. */
    long id();

    String name();

    boolean isHere();

    Role role();

    Position position();

    /** The mod's table for this player; empty if there is none. Do not change the bytes. */
    byte[] table();

    /** Stored in one transaction with what else the script has changed in this region. No bytes delete the table. */
    void setTable(byte[] bytes);
}
