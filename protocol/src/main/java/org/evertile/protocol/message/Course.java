package org.evertile.protocol.message;

/**
 * Where an entity is, in 1/240 tile from its cell's top left corner, and how far it goes each tick. While it crosses a
 * region border it may be just outside the cell.
 */
public record Course(long entity, int x, int y, int vx, int vy) {}
