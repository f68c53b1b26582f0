package org.evertile.server.internal.rules;

/** Says where a body cannot go. */
@FunctionalInterface
public interface Ground {
    /** The ground as a ghost finds it. */
    Ground OPEN = (x, y) -> false;

    boolean blocks(int tileX, int tileY);
}
