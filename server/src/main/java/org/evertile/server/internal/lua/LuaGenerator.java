package org.evertile.server.internal.lua;

import java.time.Duration;
import java.util.List;
import org.evertile.world.chunk.Chunk;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.TilePos;
import org.evertile.world.generation.Generator;
import org.evertile.world.tile.Schema;

/** Each chunk gets a state of its own, so nothing that a script remembers can make it depend on an earlier one. */
record LuaGenerator(ModFiles files, Declarations.Landscape landscape, long seed) implements Generator {
    private static final Duration TIME = Duration.ofSeconds(1);

    @Override
    public List<String> layers() {
        return landscape.layers();
    }

    @Override
    public List<String> tiles() {
        return landscape.tiles();
    }

    @Override
    public TilePos spawn() {
        return new TilePos(landscape.spawnX(), landscape.spawnY());
    }

    @Override
    public void generate(Chunk chunk, Schema schema) {
        Area area = chunk.pos().area();
        var canvas = new Canvas(area, landscape);
        var chance = new Chance(seed);
        try (Sandbox sandbox =
                files.reopen(List.of(chance, files.printingToTheLog()), new TileFunctions(canvas), canvas)) {
            files.finish(
                    sandbox,
                    TIME,
                    "generate",
                    landscape.name(),
                    area.x(),
                    area.y(),
                    chance.hash(area.x(), area.y(), 0));
        }
        canvas.copyTo(chunk, schema);
    }
}
