package org.evertile.server.internal.render;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageIO;
import org.evertile.server.internal.catalog.Catalog;
import org.evertile.server.internal.catalog.TileSet;
import org.evertile.world.chunk.Chunk;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.generation.Generator;
import org.evertile.world.generation.Generators;
import org.evertile.world.internal.encoding.ChunkCodec;
import org.evertile.world.internal.store.Batch;
import org.evertile.world.internal.store.Edit;
import org.evertile.world.internal.store.Store;
import org.evertile.world.internal.store.StoredChunk;
import org.evertile.world.internal.store.Stores;
import org.evertile.world.internal.store.WorldInfo;
import org.evertile.world.tile.Palette;
import org.evertile.world.tile.Schema;

/** A world in SQLite that is held open and edited as a server would. */
public final class TestWorld implements AutoCloseable {
    public final Store store;
    public final Generator generator;
    /** The time of the next edit. */
    public long millis = 1;

    private final String generatorName;
    private final TileSet tiles;
    private Catalog catalog;
    private long edits;

    public TestWorld(Path folder, String generatorName, TileSet tiles) {
        this.generatorName = generatorName;
        this.tiles = tiles;
        store = Stores.open(folder.toString());
        generator = Generators.create(generatorName, 1, 1);
        catalog = save(new Schema(tiles.layerNames(), Palette.of(generator.tiles())));
    }

    public Catalog catalog() {
        return catalog;
    }

    public void set(int x, int y, String layer, String tile) {
        fill(new Area(x, y, 1, 1), layer, tile);
    }

    /** The area must lie in one chunk. */
    public void fill(Area area, String layerName, String tile) {
        Schema known = catalog.schema();
        if (!known.palette().contains(tile)) {
            catalog = save(new Schema(known.layers(), known.palette().with(tile)));
        }
        int layer = known.layer(layerName);
        int id = catalog.schema().palette().id(tile);
        Chunk chunk = load(area.chunks().iterator().next());
        var before = new char[(int) area.tileCount()];
        for (int i = 0; i < before.length; i++) {
            before[i] =
                    (char) chunk.set(Grid.placeOf(area.x() + i % area.width(), area.y() + i / area.width()), layer, id);
        }
        var edit = new Edit(1, ++edits, millis, 0, 0, false, area, layer, before, id);
        store.commit(new Batch(
                List.of(new StoredChunk(chunk.pos(), 1, ChunkCodec.encode(chunk))),
                List.of(edit),
                List.of(),
                List.of()));
    }

    public void damage(ChunkPos pos) {
        var junk = new byte[9];
        Arrays.fill(junk, (byte) -1);
        store.commit(new Batch(List.of(new StoredChunk(pos, 1, junk)), List.of(), List.of(), List.of()));
    }

    static BufferedImage decode(byte[] png) throws IOException {
        return ImageIO.read(new ByteArrayInputStream(png));
    }

    static int[] pixels(BufferedImage image) {
        return image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
    }

    @Override
    public void close() {
        store.close();
    }

    private Chunk load(ChunkPos pos) {
        var chunks = new Chunks(store, generator, catalog.schema(), null);
        return ChunkCodec.decode(pos, ChunkCodec.encode(chunks.at(pos)), catalog.layerCount());
    }

    private Catalog save(Schema schema) {
        Catalog bound = Catalog.bind(tiles, schema);
        store.saveInfo(new WorldInfo(generatorName, 1, 1, bound.schema()));
        return bound;
    }
}
