package org.evertile.world.coordinates;

/** The place of a tile in the world. {@code x} grows to the right and {@code y} downward. */
public record TilePos(int x, int y) {
    // A record's own hash, 31x + y, gives whole lines of nearby tiles the same value.
    @Override
    public int hashCode() {
        return Long.hashCode(Grid.key(x, y));
    }
}
