package org.evertile.world;

import java.util.List;
import org.evertile.world.chunk.Chunk;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.tile.Palette;
import org.evertile.world.tile.Schema;

/** Another world's chunks in this world's ids, so that tiles are compared and pasted by name. */
final class Renumbered implements ChunkSource {
    private final ChunkSource source;
    private final Schema schema;
    private final int[] newIds;

    private Renumbered(ChunkSource source, Schema schema) {
        this.source = source;
        this.schema = schema;
        Palette old = source.schema().palette();
        newIds = new int[old.size()];
        for (int id = 0; id < newIds.length; id++) {
            newIds[id] = schema.palette().id(old.name(id));
        }
    }

    /** The source, with the target's id for each name that both know. Most often that is the source as it is. */
    static ChunkSource like(Schema target, ChunkSource source) {
        Schema own = source.schema();
        if (!own.layers().equals(target.layers())) {
            throw new IllegalArgumentException("The layers " + own.layers() + " do not match " + target.layers()
                    + ". Give both worlds the same layers, in the same order.");
        }
        if (agree(own.palette().names(), target.palette().names())) {
            return source;
        }
        return new Renumbered(
                source,
                new Schema(
                        target.layers(), target.palette().withAll(own.palette().names())));
    }

    private static boolean agree(List<String> some, List<String> others) {
        int shared = Math.min(some.size(), others.size());
        return some.subList(0, shared).equals(others.subList(0, shared));
    }

    @Override
    public Schema schema() {
        return schema;
    }

    @Override
    public Chunk chunk(int chunkX, int chunkY) {
        Chunk old = source.chunk(chunkX, chunkY);
        var chunk = new Chunk(old.pos(), old.layerCount());
        for (int layer = 0; layer < old.layerCount(); layer++) {
            for (int place = 0; place < Grid.CHUNK_TILES; place++) {
                chunk.set(place, layer, newIds[old.get(place, layer)]);
            }
        }
        return chunk;
    }
}
