package org.evertile.bench.micro;

import java.util.HashMap;
import java.util.Map;
import org.evertile.world.World;
import org.evertile.world.chunk.Chunk;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.internal.index.ChunkIndex;

/** One layer of tiles, built in each of the usual ways. */
interface TileGrid {
    int get(int x, int y);

    void set(int x, int y, int id);

    /** The library's public way in, with all its checks. */
    record InWorld(World world) implements TileGrid {
        @Override
        public int get(int x, int y) {
            return world.get(x, y, 0);
        }

        @Override
        public void set(int x, int y, int id) {
            world.set(x, y, 0, id);
        }
    }

    /** A hash lookup for each tile: what a world would cost without its table of recent chunks. */
    final class InChunkIndex implements TileGrid {
        private final ChunkIndex chunks = new ChunkIndex();

        @Override
        public int get(int x, int y) {
            return chunkAt(x, y).get(Grid.placeOf(x, y), 0);
        }

        @Override
        public void set(int x, int y, int id) {
            chunkAt(x, y).set(Grid.placeOf(x, y), 0, id);
        }

        private Chunk chunkAt(int x, int y) {
            Chunk chunk = chunks.get(Grid.chunkOf(x), Grid.chunkOf(y));
            if (chunk == null) {
                chunk = new Chunk(new ChunkPos(Grid.chunkOf(x), Grid.chunkOf(y)), 1);
                chunks.put(chunk);
            }
            return chunk;
        }
    }

    /** {@code tiles["x,y"]} */
    final class StringKeys implements TileGrid {
        private final Map<String, Integer> tiles = new HashMap<>();

        @Override
        public int get(int x, int y) {
            return tiles.getOrDefault(x + "," + y, 0);
        }

        @Override
        public void set(int x, int y, int id) {
            tiles.put(x + "," + y, id);
        }
    }

    /** {@code tiles[x][y]} */
    final class NestedMaps implements TileGrid {
        private final Map<Integer, Map<Integer, Integer>> columns = new HashMap<>();

        @Override
        public int get(int x, int y) {
            Map<Integer, Integer> column = columns.get(x);
            return column == null ? 0 : column.getOrDefault(y, 0);
        }

        @Override
        public void set(int x, int y, int id) {
            columns.computeIfAbsent(x, unused -> new HashMap<>()).put(y, id);
        }
    }

    /** The limit: not endless, but one array that holds exactly the tiles in use. */
    final class FlatArray implements TileGrid {
        private static final int SIDE = TileBenchmark.SIDE;

        private final char[] tiles = new char[SIDE * SIDE];

        @Override
        public int get(int x, int y) {
            return tiles[(x + SIDE / 2) + (y + SIDE / 2) * SIDE];
        }

        @Override
        public void set(int x, int y, int id) {
            tiles[(x + SIDE / 2) + (y + SIDE / 2) * SIDE] = (char) id;
        }
    }
}
