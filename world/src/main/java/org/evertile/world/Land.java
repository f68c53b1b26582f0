package org.evertile.world;

import java.util.List;
import java.util.stream.Stream;
import org.evertile.world.chunk.Chunk;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.generation.Generator;
import org.evertile.world.internal.encoding.ChunkCodec;
import org.evertile.world.internal.layers.RawLayers;
import org.evertile.world.tile.Schema;

/** The world apart from what is loaded: the archive for the chunks that were edited, and the generator for the rest. */
final class Land {
    private final Generator generator;
    private final Archive archive;
    private Schema schema;

    Land(Generator generator, Archive archive, Schema first) {
        this.generator = generator;
        this.archive = archive;
        List<String> layers = Stream.concat(first.layers().stream(), generator.layers().stream())
                .distinct()
                .toList();
        schema = new Schema(layers, first.palette().withAll(generator.tiles()));
    }

    Schema schema() {
        return schema;
    }

    void define(List<String> tiles) {
        schema = new Schema(schema.layers(), schema.palette().withAll(tiles));
    }

    Chunk load(ChunkPos pos) {
        byte[] content = archive.load(pos);
        Chunk chunk = content == null ? generate(pos) : checked(ChunkCodec.decode(pos, content, layerCount()));
        chunk.compact();
        return chunk;
    }

    void save(Chunk chunk) {
        archive.save(chunk.pos(), ChunkCodec.encode(chunk));
    }

    long memoryBytes() {
        return archive.memoryBytes();
    }

    private Chunk generate(ChunkPos pos) {
        var chunk = new Chunk(pos, layerCount());
        generator.generate(chunk, schema);
        return chunk;
    }

    // An archive opened without its schema would otherwise show its tiles under whatever names are defined next.
    private Chunk checked(Chunk archived) {
        int highestId = 0;
        for (int layer = 0; layer < archived.layerCount(); layer++) {
            int places = RawLayers.arrayOf(archived, layer) == null ? 1 : Grid.CHUNK_TILES;
            for (int place = 0; place < places; place++) {
                highestId = Math.max(highestId, archived.get(place, layer));
            }
        }
        if (archived.layerCount() > layerCount()
                || highestId >= schema.palette().size()) {
            throw new IllegalArgumentException(
                    "The archived chunk " + archived.pos().x() + ","
                            + archived.pos().y()
                            + " has layers or tiles that this world lacks. Give the builder the schema that it was saved with.");
        }
        return archived;
    }

    private int layerCount() {
        return schema.layers().size();
    }
}
