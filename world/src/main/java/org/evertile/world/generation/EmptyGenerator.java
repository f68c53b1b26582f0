package org.evertile.world.generation;

import java.util.List;
import org.evertile.world.chunk.Chunk;
import org.evertile.world.coordinates.TilePos;
import org.evertile.world.tile.Schema;

/** Nothing at all, for worlds that are imported or built from scratch. */
record EmptyGenerator(List<String> layers) implements Generator {
    @Override
    public List<String> tiles() {
        return List.of();
    }

    @Override
    public void generate(Chunk chunk, Schema schema) {}

    @Override
    public TilePos spawn() {
        return new TilePos(0, 0);
    }
}
