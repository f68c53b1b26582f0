package org.evertile.server.internal.lua;

/** The clock by which a task waits. */
@FunctionalInterface
interface Pace {
    void after(long ticks, Runnable next);

    /** Whether the task has lost its purpose, and is to be dropped at its next wait. */
    default boolean isOver() {
        return false;
    }
}
