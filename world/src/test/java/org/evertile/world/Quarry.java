package org.evertile.world;

import java.util.ArrayList;
import java.util.List;
import org.evertile.world.chunk.Chunk;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.coordinates.TilePos;
import org.evertile.world.generation.Generator;
import org.evertile.world.tile.Schema;

/** Land whose every tile a test can work out: mixed ground under an empty layer. It notes what it generates. */
final class Quarry implements Generator {
    static final List<String> TILES = List.of("grass", "sand", "stone");

    final List<ChunkPos> generated = new ArrayList<>();

    static String groundAt(int x, int y) {
        return TILES.get(Math.floorMod(x / 3 + y / 5, TILES.size()));
    }

    @Override
    public List<String> layers() {
        return List.of("ground", "object");
    }

    @Override
    public List<String> tiles() {
        return TILES;
    }

    @Override
    public void generate(Chunk chunk, Schema schema) {
        generated.add(chunk.pos());
        int ground = schema.layer("ground");
        for (int place = 0; place < Grid.CHUNK_TILES; place++) {
            String tile =
                    groundAt(chunk.pos().x() * 64 + place % 64, chunk.pos().y() * 64 + place / 64);
            chunk.set(place, ground, schema.palette().id(tile));
        }
    }

    @Override
    public TilePos spawn() {
        return new TilePos(0, 0);
    }
}
