package org.evertile.world.internal.store;

import org.evertile.world.coordinates.Area;

/**
 * Sets the tiles of an area in one layer.
 *
 * @param onlyOver only the tiles that now have this id are set, unless it is {@link #ANYTHING}
 */
public record Stroke(Area area, int layer, int tile, int onlyOver) {
    public static final int ANYTHING = -1;
}
