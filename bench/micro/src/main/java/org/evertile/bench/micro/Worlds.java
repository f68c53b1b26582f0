package org.evertile.bench.micro;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.evertile.world.World;
import org.evertile.world.chunk.Chunk;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.coordinates.TilePos;
import org.evertile.world.generation.Generator;
import org.evertile.world.tile.Schema;

/** Worlds with default settings and one layer of random tiles, so that no chunk starts without its array. */
final class Worlds {
    static final int IDS = 16;

    private Worlds() {}

    static World mixed() {
        return World.of(new Generator() {
            @Override
            public List<String> layers() {
                return List.of("ground");
            }

            @Override
            public List<String> tiles() {
                return IntStream.range(1, IDS).mapToObj(id -> "tile" + id).toList();
            }

            @Override
            public void generate(Chunk chunk, Schema schema) {
                var random = new Random(1);
                for (int place = 0; place < Grid.CHUNK_TILES; place++) {
                    chunk.set(place, 0, random.nextInt(IDS));
                }
            }

            @Override
            public TilePos spawn() {
                return new TilePos(0, 0);
            }
        });
    }
}
