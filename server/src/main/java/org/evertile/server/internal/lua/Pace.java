package org.evertile.server.internal.lua;

/** The clock by which a task waits. */
@FunctionalInterface
interface Pace {
    void after(long ticks, Runnable next);

    /** The task has removed an entity. */
    default void noteRemoval(long entity) {}

    /** Whether the task has lost its purpose, and is to be dropped at its next wait. */
    default boolean isOver() {
        return false;
    }
}
