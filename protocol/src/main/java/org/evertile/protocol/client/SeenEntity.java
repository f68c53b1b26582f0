package org.evertile.protocol.client;

/**
 * An entity at one moment. Its position, and its velocity per tick, are in 1/240 of a tile.
 *
 * @param kind an {@link org.evertile.protocol.message.EntityKind#id}
 */
public record SeenEntity(long id, int kind, String name, long x, long y, int vx, int vy) {}
