package org.evertile.protocol.message;

/** Where an entity is, in 1/240 tile from its cell's top left corner, and how far it goes each tick. */
public record Course(long entity, int x, int y, int vx, int vy) {}
