package org.evertile.world;

import java.util.List;
import java.util.Set;
import org.evertile.world.chunk.Chunk;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.generation.Generator;
import org.evertile.world.tile.Palette;
import org.evertile.world.tile.Schema;
import org.jspecify.annotations.Nullable;

/**
 * An endless, editable tile map. Any tile can be read or written at any time: its chunk is generated on first touch,
 * and unloaded again under a memory budget. Edited chunks go to an {@link Archive}, so no edit is lost.
 *
 * <p>Layers and tiles are given by name, or, where speed matters, by their numbers in the {@link #schema()}. One that
 * the world lacks is an {@link IllegalArgumentException}, and nothing is written.
 *
 * <p>Not thread-safe: even a read may load and unload chunks.
 */
public final class World {
    private final Land land;
    private final LoadedChunks chunks;
    private final RecentChunks recent;
    private final int layerCount;
    private int idCount;

    private World(Land land, long budgetBytes) {
        this.land = land;
        layerCount = land.schema().layers().size();
        recent = new RecentChunks(layerCount);
        chunks = new LoadedChunks(land, recent, budgetBytes);
        idCount = land.schema().palette().size();
    }

    /** A world with the generator's layers and tiles, a budget of 64 MiB, and an archive in memory. */
    public static World of(Generator generator) {
        return builder(generator).build();
    }

    /** Starts a world with other settings than those of {@link #of}. */
    public static Builder builder(Generator generator) {
        return new Builder(generator);
    }

    /** The layers, and the tiles defined so far. */
    public Schema schema() {
        return land.schema();
    }

    /** Gives a tile name an id, unless it has one, and returns the id. */
    public int define(String tile) {
        defineAll(List.of(tile));
        return schema().palette().id(tile);
    }

    /** The id of a tile. Allocates nothing if its chunk is loaded. */
    public int get(int x, int y, int layer) {
        checkLayer(layer, layerCount);
        char[] tiles = recent.forReading(Grid.chunkOf(x), Grid.chunkOf(y), layer);
        return tiles == null ? chunks.get(x, y, layer) : tiles[Grid.placeOf(x, y)];
    }

    /** The name of a tile; {@code "empty"} if there is none. */
    public String get(int x, int y, String layer) {
        return schema().palette().name(get(x, y, schema().layer(layer)));
    }

    /** Sets a tile, and returns its id before. Allocates nothing if its chunk is loaded and mixed on that layer. */
    public int set(int x, int y, int layer, int id) {
        checkLayer(layer, layerCount);
        checkId(id);
        char[] tiles = recent.forWriting(Grid.chunkOf(x), Grid.chunkOf(y), layer);
        if (tiles == null) {
            return chunks.set(x, y, layer, id);
        }
        int before = tiles[Grid.placeOf(x, y)];
        tiles[Grid.placeOf(x, y)] = (char) id;
        return before;
    }

    /** Sets a tile, and returns its name before. */
    public String set(int x, int y, String layer, String tile) {
        Palette palette = schema().palette();
        return palette.name(set(x, y, schema().layer(layer), palette.id(tile)));
    }

    /** Sets every tile of an area on one layer. */
    public void fill(Area area, int layer, int id) {
        checkLayer(layer, layerCount);
        checkId(id);
        for (ChunkPos pos : area.chunks()) {
            Chunk chunk = chunks.chunk(pos.x(), pos.y());
            chunk.fill(area, layer, id);
            chunks.written(chunk);
        }
    }

    /** Sets every tile of an area on one layer. */
    public void fill(Area area, String layer, String tile) {
        fill(area, schema().layer(layer), schema().palette().id(tile));
    }

    /** Turns one tile into another all over an area, on one layer, and returns how many it found. */
    public long replace(Area area, int layer, int from, int to) {
        checkLayer(layer, layerCount);
        checkId(from);
        checkId(to);
        long count = 0;
        for (ChunkPos pos : area.chunks()) {
            Chunk chunk = chunks.chunk(pos.x(), pos.y());
            count += Patch.of(chunk, area).replace(layer, from, to);
            settle(chunk);
        }
        return count;
    }

    /** Turns one tile into another all over an area, on one layer, and returns how many it found. */
    public long replace(Area area, String layer, String from, String to) {
        Palette palette = schema().palette();
        return replace(area, schema().layer(layer), palette.id(from), palette.id(to));
    }

    /** A live, read-only view of an area. Making one loads nothing. */
    public View view(Area area) {
        return new View(chunks, area);
    }

    /** The tiles of an area as they are now. The copy's memory is outside the budget. */
    public View copy(Area area) {
        return view(area).copy();
    }

    /**
     * Writes all of a view's tiles, the empty ones too, with its top left tile at {@code x, y}. The view may overlap
     * that place. It may also be of another world with the same layers, whose tile names are then defined here.
     */
    public void paste(View view, int x, int y) {
        View target = view(new Area(x, y, view.area().width(), view.area().height()));
        View source = (view.overlaps(target) ? view.copy() : view).numberedLike(schema());
        defineAll(source.schema().palette().names());
        source.layOn(target, (from, to) -> {
            for (int layer = 0; layer < layerCount; layer++) {
                to.copyFrom(from, layer);
            }
            settle(to.chunk());
            return true;
        });
    }

    /** Loads the chunks of an area, and keeps them loaded until the hold is closed. */
    public Hold hold(Area area) {
        return new Hold(chunks, area);
    }

    /** The chunks in which a tile has changed since the last call, loaded or not. Looks at each loaded chunk. */
    public Set<ChunkPos> pollChanged() {
        return chunks.pollChanged();
    }

    /** Gives the archive every edit that it lacks. Call this before dropping a world whose archive outlives it. */
    public void save() {
        chunks.saveAll();
    }

    /** Unloads every chunk that is not held, without waiting for the budget to be reached. */
    public void unloadUnheld() {
        chunks.unloadUnheld();
    }

    /** The number of chunks that are loaded. */
    public int loadedChunks() {
        return chunks.count();
    }

    /** An estimate of the heap taken by the loaded chunks, the archive, and the changes not yet polled. */
    public long memoryBytes() {
        return chunks.memoryBytes() + land.memoryBytes();
    }

    private void defineAll(List<String> tiles) {
        land.define(tiles);
        idCount = schema().palette().size();
    }

    private void settle(Chunk chunk) {
        chunk.compact();
        chunks.written(chunk);
    }

    private void checkId(int id) {
        if (id < 0 || id >= idCount) {
            throw new IllegalArgumentException("There is no tile with id " + id + ". Get one from define().");
        }
    }

    static void checkLayer(int layer, int layerCount) {
        if (layer < 0 || layer >= layerCount) {
            throw new IllegalArgumentException(
                    "There is no layer " + layer + ". The layers are 0 to " + (layerCount - 1) + ".");
        }
    }

    /** The settings of a new world. */
    public static final class Builder {
        private final Generator generator;
        private Schema schema = new Schema(List.of(), Palette.of(List.of()));
        private long budgetBytes = 64L << 20;
        private @Nullable Archive archive;

        private Builder(Generator generator) {
            this.generator = generator;
        }

        /** The layers and tiles to start with. Those that only the generator has are added after them. */
        public Builder schema(Schema schema) {
            this.schema = schema;
            return this;
        }

        /** The heap that loaded chunks may take. Only held chunks, and the one in use, are kept beyond it. */
        public Builder memoryBudgetBytes(long bytes) {
            if (bytes < 0) {
                throw new IllegalArgumentException("The memory budget is " + bytes + " bytes. Give 0 or more.");
            }
            budgetBytes = bytes;
            return this;
        }

        /** Where edited chunks go when they are unloaded or saved, and are looked for before they are generated. */
        public Builder archive(Archive archive) {
            this.archive = archive;
            return this;
        }

        /** Makes the world. Nothing is loaded yet. */
        public World build() {
            return new World(new Land(generator, archive == null ? new MemoryArchive() : archive, schema), budgetBytes);
        }
    }
}
