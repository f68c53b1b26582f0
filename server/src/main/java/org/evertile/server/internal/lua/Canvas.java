package org.evertile.server.internal.lua;

import static org.evertile.world.coordinates.Grid.CHUNK_TILES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.evertile.server.internal.rules.RefusedException;
import org.evertile.server.internal.settings.Spelling;
import org.evertile.world.chunk.Chunk;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.tile.Schema;

/**
 * All the world that a generator has: one chunk, with the layers and tiles that it declared, numbered in its own order.
 * So it cannot tell one world from another.
 */
final class Canvas implements Tiles, Functions {
    private final Area bounds;
    private final List<String> layers;
    private final List<String> tiles = new ArrayList<>(List.of("empty"));
    private final char[][] ids;

    Canvas(Area bounds, Declarations.Landscape landscape) {
        this.bounds = bounds;
        layers = landscape.layers();
        tiles.addAll(landscape.tiles());
        ids = new char[layers.size()][CHUNK_TILES];
    }

    @Override
    public Map<String, ToIntFunction<Stack>> all() {
        return Map.of(
                "nameOf", stack -> stack.push(tiles.get(stack.integer(1))),
                "idOf", stack -> stack.push(find(stack.text(1), tiles, "tiles")),
                "layerOf", stack -> stack.push(find(stack.text(1), layers, "layers")),
                "layerCount", stack -> stack.push(layers.size()),
                "describeLayer", stack -> stack.push(layers.get(stack.integer(1))));
    }

    @Override
    public boolean need(Area area) {
        return true;
    }

    @Override
    public char[] read(Area area, int layer) {
        if (!area.equals(area.intersection(bounds))) {
            throw new RefusedException(
                    "a generator can read only the chunk that it is making. Work the rest out from the seed.");
        }
        var read = new char[area.width() * area.height()];
        for (int row = 0; row < area.height(); row++) {
            System.arraycopy(
                    ids[layer], Grid.placeOf(area.x(), area.y() + row), read, row * area.width(), area.width());
        }
        return read;
    }

    /** What lies outside is dropped, so each chunk under a building can draw all of it. */
    @Override
    public void fill(Area area, int layer, int tile) {
        Area part = area.intersection(bounds);
        for (int row = 0; part != null && row < part.height(); row++) {
            int start = Grid.placeOf(part.x(), part.y() + row);
            Arrays.fill(ids[layer], start, start + part.width(), (char) tile);
        }
    }

    void copyTo(Chunk chunk, Schema schema) {
        int[] inWorld = tiles.stream().mapToInt(schema.palette()::id).toArray();
        for (int layer = 0; layer < ids.length; layer++) {
            int z = schema.layer(layers.get(layer));
            for (int place = 0; place < CHUNK_TILES; place++) {
                chunk.set(place, z, inWorld[ids[layer][place]]);
            }
        }
        chunk.compact();
    }

    private static int find(String name, List<String> declared, String field) {
        int index = declared.indexOf(name);
        if (index < 0) {
            throw new RefusedException("\"%s\" is not among the generator's %s. %s"
                    .formatted(name, field, Spelling.advice(name, declared)));
        }
        return index;
    }
}
