package org.evertile.server.internal.catalog;

import it.unimi.dsi.fastutil.ints.IntSet;

/**
 * A kind of wild animal.
 *
 * @param kind its id among the entity kinds
 * @param speed in position units per tick
 * @param habitat the ids of the tiles on which it appears
 */
public record Animal(int kind, int speed, IntSet habitat) {}
