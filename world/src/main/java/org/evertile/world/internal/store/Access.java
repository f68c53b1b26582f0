package org.evertile.world.internal.store;

/** The ways in which a process may have a world open. */
enum Access {
    /** Holds the world's lock, and makes the world if there is none. */
    OWNER,
    /** As the owner, but shares the lock and the run with the other nodes of a cluster. */
    NODE,
    /** Writes without the world's lock. */
    BESIDE,
    /** Only reads, and sees one moment. */
    SNAPSHOT;

    boolean locks() {
        return this == OWNER || this == NODE;
    }
}
