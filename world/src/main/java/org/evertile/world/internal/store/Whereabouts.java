package org.evertile.world.internal.store;

import org.evertile.world.coordinates.Position;

/** Where an account's player was seen, and when. Ignored if the account is gone, or has a later one. */
public record Whereabouts(long account, Position position, long timeMillis) {}
