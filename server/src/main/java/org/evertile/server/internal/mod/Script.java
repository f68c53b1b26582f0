package org.evertile.server.internal.mod;

/**
 * A mod at work in one region. One thread at a time calls it, and it may be another each tick.
 *
 * <p>Whatever it throws, here or in a callback that it gave to its {@link Realm}, is logged under the mod's name and
 * vetoes nothing. See {@link ModFailure}.
 */
public interface Script extends AutoCloseable {
    /** A veto ends the event: later mods do not get it. It counts only where {@link Event} says so. */
    Verdict handle(Event event);

    /** Its timers, watches and waiting tasks have been dropped, and its realm must not be used any more. */
    @Override
    default void close() {}
}
