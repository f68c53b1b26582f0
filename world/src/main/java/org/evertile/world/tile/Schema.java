package org.evertile.world.tile;

import java.util.HashSet;
import java.util.List;
import org.evertile.world.coordinates.Grid;

/** What the numbers in a world's chunks mean: the names of its layers, bottom up, and of its tiles. */
public record Schema(List<String> layers, Palette palette) {
    /** Refuses over 64 layers, or two of one name, with an {@link IllegalArgumentException}. */
    public Schema {
        layers = List.copyOf(layers);
        if (layers.size() > Grid.MAX_LAYERS) {
            throw new IllegalArgumentException(
                    "A world can have " + Grid.MAX_LAYERS + " layers, not " + layers.size() + ". Use fewer.");
        }
        var seen = new HashSet<String>();
        for (String layer : layers) {
            if (!seen.add(layer)) {
                throw new IllegalArgumentException("Two layers are named \"" + layer + "\". Rename one.");
            }
        }
    }

    /**
     * The number of a layer, from 0 at the bottom.
     *
     * @throws IllegalArgumentException if there is no such layer
     */
    public int layer(String name) {
        int layer = layers.indexOf(name);
        if (layer < 0) {
            throw new IllegalArgumentException(
                    "There is no layer named \"" + name + "\". The layers are: " + String.join(", ", layers) + ".");
        }
        return layer;
    }
}
