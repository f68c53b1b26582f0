package org.evertile.world.coordinates;

/** A tile's column and row. {@code x} grows to the right and {@code y} downward. */
public record TilePos(int x, int y) {}
