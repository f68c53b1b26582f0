package org.evertile.world.coordinates;

/** The place of a chunk, counted in chunks. */
public record ChunkPos(int x, int y) {
    /** The chunk in which a tile lies. */
    public static ChunkPos of(TilePos tile) {
        return new ChunkPos(Grid.chunkOf(tile.x()), Grid.chunkOf(tile.y()));
    }

    /** The reverse of {@link #key()}. */
    public static ChunkPos fromKey(long key) {
        return new ChunkPos(Grid.keyX(key), Grid.keyY(key));
    }

    /** See {@link Grid#key}. */
    public long key() {
        return Grid.key(x, y);
    }

    /** Whether this chunk's tiles have 32-bit coordinates. A neighbour of a chunk at the edge may not. */
    public boolean isInWorld() {
        return Grid.chunkOf(x * Grid.CHUNK_SIZE) == x && Grid.chunkOf(y * Grid.CHUNK_SIZE) == y;
    }

    /**
     * The tiles of this chunk.
     *
     * @throws IllegalArgumentException if the chunk is past the edge of the world
     */
    public Area area() {
        if (!isInWorld()) {
            throw new IllegalArgumentException("Chunk " + x + "," + y + " is past the edge of the world.");
        }
        return new Area(x * Grid.CHUNK_SIZE, y * Grid.CHUNK_SIZE, Grid.CHUNK_SIZE, Grid.CHUNK_SIZE);
    }

    // A record's own hash, 31x + y, gives whole lines of nearby chunks the same value.
    @Override
    public int hashCode() {
        return Long.hashCode(key());
    }
}
