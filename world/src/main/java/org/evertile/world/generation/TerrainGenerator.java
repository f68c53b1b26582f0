package org.evertile.world.generation;

import java.util.List;
import org.evertile.world.chunk.Chunk;
import org.evertile.world.coordinates.TilePos;
import org.evertile.world.internal.terrain.Scenic;
import org.evertile.world.internal.terrain.Terrain;
import org.evertile.world.tile.Schema;

/** Version 1 of {@code terrain}. */
record TerrainGenerator(Terrain terrain) implements Generator, Scenic {
    @Override
    public List<String> layers() {
        return Terrain.layers();
    }

    @Override
    public List<String> tiles() {
        return Terrain.tiles();
    }

    @Override
    public void generate(Chunk chunk, Schema schema) {
        terrain.generate(chunk, schema);
    }

    @Override
    public TilePos spawn() {
        return terrain.spawn();
    }

    @Override
    public Scenery sceneryAt(int x, int y) {
        return terrain.sceneryAt(x, y);
    }
}
