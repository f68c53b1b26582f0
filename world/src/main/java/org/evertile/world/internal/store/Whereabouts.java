package org.evertile.world.internal.store;

import org.evertile.world.coordinates.Position;

/** Where an account's player stands. */
public record Whereabouts(long account, Position position) {}
