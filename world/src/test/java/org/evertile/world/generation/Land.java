package org.evertile.world.generation;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.evertile.world.chunk.Chunk;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.coordinates.TilePos;
import org.evertile.world.tile.Palette;
import org.evertile.world.tile.Schema;

/** A generator's land, read by tile name and walked by the rules of the default tiles. */
public final class Land {
    private static final Set<String> WALKABLE_OBJECTS =
            Set.of("empty", "door", "flowers", "tall_grass", "mushroom", "reeds", "dry_bush", "wheat", "lily");

    private final Generator generator;
    private final Schema schema;
    private final Map<ChunkPos, Chunk> chunks = new HashMap<>();

    Land(Generator generator, Schema schema) {
        this.generator = generator;
        this.schema = schema;
    }

    static Land of(Generator generator) {
        return new Land(generator, new Schema(generator.layers(), Palette.of(generator.tiles())));
    }

    public static Land terrain(long seed) {
        return of(Generators.create("terrain", 1, seed));
    }

    public static void forEach(Area area, Consumer<TilePos> action) {
        for (int y = 0; y < area.height(); y++) {
            for (int x = 0; x < area.width(); x++) {
                action.accept(new TilePos(area.x() + x, area.y() + y));
            }
        }
    }

    TilePos spawn() {
        return generator.spawn();
    }

    Chunk generate(ChunkPos pos) {
        var chunk = new Chunk(pos, schema.layers().size());
        generator.generate(chunk, schema);
        return chunk;
    }

    public String at(int x, int y, String layer) {
        Chunk chunk = chunks.computeIfAbsent(ChunkPos.of(new TilePos(x, y)), this::generate);
        return schema.palette().name(chunk.get(Grid.placeOf(x, y), schema.layer(layer)));
    }

    public boolean isWalkable(int x, int y) {
        boolean afloat =
                at(x, y, "ground").endsWith("water") && at(x, y, "floor").equals("empty");
        return !afloat && WALKABLE_OBJECTS.contains(at(x, y, "object"));
    }

    /** The tiles that can be reached from the start without leaving those that are allowed. */
    public Set<TilePos> walk(TilePos start, Predicate<TilePos> allowed) {
        var reached = new HashSet<>(Set.of(start));
        var frontier = new ArrayDeque<>(reached);
        while (!frontier.isEmpty()) {
            TilePos at = frontier.remove();
            for (TilePos next : List.of(
                    new TilePos(at.x() + 1, at.y()),
                    new TilePos(at.x() - 1, at.y()),
                    new TilePos(at.x(), at.y() + 1),
                    new TilePos(at.x(), at.y() - 1))) {
                if (!reached.contains(next) && allowed.test(next) && isWalkable(next.x(), next.y())) {
                    reached.add(next);
                    frontier.add(next);
                }
            }
        }
        return reached;
    }

    /** A hash of the names of the tiles in every chunk that the area touches. Ids and layer numbers play no part. */
    String fingerprint(Area area) {
        long hash = 0;
        for (ChunkPos pos : area.chunks()) {
            Chunk chunk = generate(pos);
            for (String name : generator.layers()) {
                int layer = schema.layer(name);
                for (int place = 0; place < Grid.CHUNK_TILES; place++) {
                    int tile = schema.palette().name(chunk.get(place, layer)).hashCode();
                    hash = Long.rotateLeft(hash + tile, 23) * 0x100000001B3L;
                }
            }
        }
        return Long.toHexString(hash);
    }
}
