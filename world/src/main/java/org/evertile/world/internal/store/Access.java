package org.evertile.world.internal.store;

/** The ways in which a process may have a world open. */
enum Access {
    /** Holds the world's lock, and makes the world if there is none. */
    OWNER,
    /** Writes without the world's lock. */
    BESIDE,
    /** Only reads, and sees one moment. */
    SNAPSHOT
}
