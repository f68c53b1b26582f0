package org.evertile.world.generation;

import java.util.List;
import org.evertile.world.chunk.Chunk;
import org.evertile.world.coordinates.TilePos;
import org.evertile.world.tile.Schema;

/**
 * Makes the land that nobody has edited.
 *
 * <p>Untouched chunks are never stored, so a generator must give the same tiles for a chunk every time: in any order,
 * on any thread and on any JVM. Fix the seed at construction and keep no other state.
 */
public interface Generator {
    /** The layers of a new world, bottom up. They include every layer that {@link #generate} writes. */
    List<String> layers();

    /** The name of every tile that {@link #generate} may write. */
    List<String> tiles();

    /**
     * Fills an empty chunk. May be called from several threads at once.
     *
     * @param schema has at least {@link #layers} and {@link #tiles}, in any order, so look their numbers up in it
     */
    void generate(Chunk chunk, Schema schema);

    /** Where new players start. */
    TilePos spawn();
}
