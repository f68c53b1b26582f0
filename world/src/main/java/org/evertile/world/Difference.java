package org.evertile.world;

/**
 * A tile in which two views differ. It gives names, because two worlds may number their tiles differently.
 *
 * @param x in the coordinates of the view whose {@link View#diff} was called, as is {@code y}
 * @param ours the tile in that view
 * @param theirs the tile in the other view
 */
public record Difference(int x, int y, int layer, String ours, String theirs) {}
