package org.evertile.world.internal.store;

/** A change that may span regions, such as a fill or a rollback. Ids start at 1, and are never used again. */
public record Operation(long id, long author, long timeMillis, String description) {}
