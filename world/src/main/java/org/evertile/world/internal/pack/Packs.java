package org.evertile.world.internal.pack;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.evertile.world.chunk.Chunk;
import org.evertile.world.coordinates.TilePos;
import org.evertile.world.generation.Generator;
import org.evertile.world.internal.store.Store;
import org.evertile.world.tile.Schema;

/**
 * Packs, oldest first, with their images.
 *
 * @param art PNG files by address
 */
public record Packs(List<Pack> all, Map<String, byte[]> art) {
    public static final Packs NONE = new Packs(List.of(), Map.of());

    private static final String FOLDER = "pack/";

    public static Packs in(Store store) {
        List<Pack> all = Documents.read(store, FOLDER, Pack.class);
        return all.isEmpty() ? NONE : new Packs(all, store.assets(Collage.FOLDER));
    }

    public Packs with(Pack pack, Map<String, byte[]> images) {
        var allArt = new LinkedHashMap<>(art);
        allArt.putAll(images);
        return new Packs(Stream.concat(all.stream(), Stream.of(pack)).toList(), allArt);
    }

    /** What to store so that {@link #in} finds these packs. */
    public Map<String, byte[]> assets() {
        var assets = new LinkedHashMap<>(art);
        for (int i = 0; i < all.size(); i++) {
            assets.put(Documents.name(FOLDER, i), Documents.write(all.get(i)));
        }
        return assets;
    }

    /** The same land, with the latest spawn that a pack gives. */
    public Generator withSpawn(Generator generator) {
        return all.stream()
                .map(Pack::spawn)
                .filter(Objects::nonNull)
                .reduce((earlier, later) -> later)
                .<Generator>map(spawn -> new SpawningAt(generator, spawn))
                .orElse(generator);
    }

    private record SpawningAt(Generator land, TilePos spawn) implements Generator {
        @Override
        public List<String> layers() {
            return land.layers();
        }

        @Override
        public List<String> tiles() {
            return land.tiles();
        }

        @Override
        public void generate(Chunk chunk, Schema schema) {
            land.generate(chunk, schema);
        }
    }
}
