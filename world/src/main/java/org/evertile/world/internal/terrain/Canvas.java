package org.evertile.world.internal.terrain;

import static org.evertile.world.coordinates.Grid.CHUNK_SIZE;

import org.evertile.world.chunk.Chunk;
import org.evertile.world.tile.Palette;
import org.evertile.world.tile.Schema;

/** The chunk being generated, in the terrain's own terms. Coordinates count from its top left tile. */
final class Canvas {
    private final Chunk chunk;
    private final int[] layerNumbers;
    private final int[] tileIds;

    Canvas(Chunk chunk, Schema schema) {
        this.chunk = chunk;
        layerNumbers = Terrain.layers().stream().mapToInt(schema::layer).toArray();
        tileIds = Terrain.tiles().stream().mapToInt(schema.palette()::id).toArray();
    }

    long left() {
        return (long) chunk.pos().x() * CHUNK_SIZE;
    }

    long top() {
        return (long) chunk.pos().y() * CHUNK_SIZE;
    }

    void set(int x, int y, Tile tile) {
        chunk.set(x + CHUNK_SIZE * y, number(tile.layer), id(tile));
    }

    void erase(int x, int y, Layer layer) {
        chunk.set(x + CHUNK_SIZE * y, number(layer), Palette.EMPTY);
    }

    boolean has(int x, int y, Tile tile) {
        return chunk.get(x + CHUNK_SIZE * y, number(tile.layer)) == id(tile);
    }

    boolean isWater(int x, int y) {
        return has(x, y, Tile.SHALLOWS) || has(x, y, Tile.WATER) || has(x, y, Tile.DEEP_WATER);
    }

    @SuppressWarnings("EnumOrdinal") // The table is built from values(), and never outlives this object.
    private int number(Layer layer) {
        return layerNumbers[layer.ordinal()];
    }

    @SuppressWarnings("EnumOrdinal")
    private int id(Tile tile) {
        return tileIds[tile.ordinal()];
    }
}
