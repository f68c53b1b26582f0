package org.evertile.server.internal.storage;

import java.util.List;
import org.evertile.world.chunk.Chunk;
import org.evertile.world.coordinates.TilePos;
import org.evertile.world.generation.Generator;
import org.evertile.world.generation.Generators;
import org.evertile.world.tile.Schema;

/** Puts the name of somebody's own generator to its failures, which could be taken for damage or for a bug of ours. */
record NamedGenerator(String name, Generator own) implements Generator {
    /** A built-in generator stays as it is, for maps ask it for more than a generator can say. */
    static Generator of(String name, Generator generator) {
        return Generators.names().contains(name) ? generator : new NamedGenerator(name, generator);
    }

    @Override
    public List<String> layers() {
        return own.layers();
    }

    @Override
    public List<String> tiles() {
        return own.tiles();
    }

    @Override
    public void generate(Chunk chunk, Schema schema) {
        try {
            own.generate(chunk, schema);
        } catch (RuntimeException e) {
            throw new GeneratorException(name, chunk.pos(), e);
        }
    }

    @Override
    public TilePos spawn() {
        return own.spawn();
    }
}
