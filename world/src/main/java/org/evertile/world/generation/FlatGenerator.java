package org.evertile.world.generation;

import java.util.List;
import org.evertile.world.chunk.Chunk;
import org.evertile.world.coordinates.TilePos;
import org.evertile.world.tile.Schema;

/** Grass without end. */
record FlatGenerator(List<String> layers) implements Generator {
    private static final String GRASS = "grass";

    @Override
    public List<String> tiles() {
        return List.of(GRASS);
    }

    @Override
    public void generate(Chunk chunk, Schema schema) {
        chunk.fill(schema.layer(layers.get(0)), schema.palette().id(GRASS));
    }

    @Override
    public TilePos spawn() {
        return new TilePos(0, 0);
    }
}
