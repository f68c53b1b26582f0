package org.evertile.world.internal.terrain;

import java.util.Map;

/** A generator that can tell what a place looks like from afar, for far less than its chunk would cost. */
public interface Scenic {
    /**
     * A kind of wild land, without its cliffs, roads and buildings.
     *
     * @param plants the share of the tiles on which each stands, from 0 to 1
     */
    record Scenery(String ground, Map<String, Double> plants) {}

    /** Places of one kind share one instance. Thread-safe. */
    Scenery sceneryAt(int x, int y);
}
