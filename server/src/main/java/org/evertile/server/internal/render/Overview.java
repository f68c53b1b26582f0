package org.evertile.server.internal.render;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.Map;
import org.evertile.server.internal.catalog.Catalog;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.coordinates.TilePos;
import org.evertile.world.internal.terrain.Scenic;
import org.evertile.world.internal.terrain.Scenic.Scenery;

/**
 * Paints a square that has too many chunks to generate: samples of the generated land, and the stored chunks over them.
 * The work is bounded however large the square is. Not thread-safe.
 */
final class Overview implements Painter {
    /** Stands for a stored chunk that is too small to see, or one too many to read. */
    static final int MARK = 0xFFFF5A1F;

    /** A pixel that is wider than this spans several kinds of scenery. One sample of it would be mere noise. */
    private static final int MAX_SCENIC_TILES = 128;
    /** A generator that knows no scenery makes one chunk for each block of this many pixels a side. */
    private static final int BLOCK = 16;

    private static final int MAX_LISTED = 1 << 16;
    private static final int MAX_READ = 256;
    /** Far out, a mark of one pixel would be lost. */
    private static final int FAR_MARK_PIXELS = 3;

    private static final int PARTS = 1 << 16;

    private final Atlas atlas;
    private final Chunks chunks;
    private final Land land;
    private final Area area;
    private final int tilesPerPixel;
    private final IdentityHashMap<Scenery, Integer> colors = new IdentityHashMap<>();

    /** The area must start at a chunk's corner, and {@code tilesPerPixel} must be a power of two. */
    Overview(Atlas atlas, Chunks chunks, Land land, Area area, int tilesPerPixel) {
        this.atlas = atlas;
        this.chunks = chunks;
        this.land = land;
        this.area = area;
        this.tilesPerPixel = tilesPerPixel;
    }

    @Override
    public void paint(Canvas part) {
        if (!(chunks.generator() instanceof Scenic scenic)) {
            sampleChunks(part);
        } else if (tilesPerPixel <= MAX_SCENIC_TILES) {
            sampleScenery(part, scenic);
        } else {
            averageScenery(part, scenic);
        }
        overlayStored(part);
    }

    private void sampleChunks(Canvas part) {
        var generated = new Land(Chunks.orUnknown(chunks::generated));
        for (int y = part.top; y < part.bottom(); y += BLOCK) {
            for (int x = part.left; x < part.right(); x += BLOCK) {
                Area sample = ChunkPos.of(tileAt(x + BLOCK / 2, y + BLOCK / 2)).area();
                part.fill(x, y, BLOCK, new ColorPainter(atlas, generated, sample, Grid.CHUNK_SIZE).pixel(0, 0));
            }
        }
    }

    private void sampleScenery(Canvas part, Scenic scenic) {
        for (int y = part.top; y < part.bottom(); y++) {
            for (int x = part.left; x < part.right(); x++) {
                part.set(x, y, color(scenic, tileAt(x, y)));
            }
        }
    }

    /** The samples are the same for every picture, so that neighbours match. */
    private void averageScenery(Canvas part, Scenic scenic) {
        var mix = new Argb.Mix();
        for (int i = -2048; i < 2048; i++) {
            mix.add(color(scenic, new TilePos(i << 20, Integer.reverse(i))), 1);
        }
        Arrays.fill(part.pixels, mix.take());
    }

    private void overlayStored(Canvas part) {
        int side = Grid.CHUNK_SIZE / tilesPerPixel;
        int toRead = side > 1 ? MAX_READ : 0;
        var painter = new ColorPainter(atlas, land, area, tilesPerPixel);
        for (ChunkPos pos : chunks.storedIn(area, MAX_LISTED)) {
            int x = (pos.area().x() - area.x()) / tilesPerPixel;
            int y = (pos.area().y() - area.y()) / tilesPerPixel;
            if (toRead-- > 0) {
                for (int i = 0; i < side * side; i++) {
                    part.fill(x + i % side, y + i / side, 1, painter.pixel(x + i % side, y + i / side));
                }
            } else if (side > 0) {
                part.fill(x, y, side, MARK);
            } else {
                part.fill(x - FAR_MARK_PIXELS / 2, y - FAR_MARK_PIXELS / 2, FAR_MARK_PIXELS, MARK);
            }
        }
    }

    private TilePos tileAt(int x, int y) {
        int middle = tilesPerPixel / 2;
        return new TilePos(area.x() + x * tilesPerPixel + middle, area.y() + y * tilesPerPixel + middle);
    }

    private int color(Scenic scenic, TilePos tile) {
        return colors.computeIfAbsent(scenic.sceneryAt(tile.x(), tile.y()), this::meanColor);
    }

    private int meanColor(Scenery scenery) {
        int ground = over(scenery.ground(), 0);
        var mix = new Argb.Mix();
        long bare = PARTS;
        for (Map.Entry<String, Double> plant : scenery.plants().entrySet()) {
            long parts = Math.round(plant.getValue() * PARTS);
            mix.add(over(plant.getKey(), ground), parts);
            bare -= parts;
        }
        mix.add(ground, bare);
        return mix.take();
    }

    private int over(String tile, int bottom) {
        Catalog catalog = atlas.catalog();
        int id = catalog.schema().palette().id(tile);
        int opacity = catalog.definitions().layers().get(catalog.layerOf(id)).opacity();
        return Argb.over(atlas.color(id), opacity, bottom);
    }
}
