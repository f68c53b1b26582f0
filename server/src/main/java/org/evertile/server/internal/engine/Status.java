package org.evertile.server.internal.engine;

import org.evertile.server.internal.region.Census;

/**
 * How things stood at the end of a tick. It is a copy, so any thread can read it without touching a region.
 *
 * @param saved whether everything that has happened so far is on disk
 */
public record Status(long tick, int players, Census census, boolean saved) {}
