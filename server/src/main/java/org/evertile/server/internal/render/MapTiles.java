package org.evertile.server.internal.render;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.evertile.server.internal.catalog.Catalog;
import org.evertile.world.coordinates.Area;
import org.evertile.world.generation.Generator;
import org.evertile.world.internal.store.Store;
import org.evertile.world.internal.store.Stores;
import org.jspecify.annotations.Nullable;

/**
 * The square pictures of a map that pans and zooms. At zoom {@code z} a tile is 2<sup>z</sup> pixels wide, and picture
 * 0, 0 starts at tile 0, 0, as in Leaflet's {@code CRS.Simple}.
 *
 * <p>Thread-safe. Pictures are drawn one at a time, on the caller's thread, so a map never takes more than one core.
 * It reads only the generator and the store, through connections of its own.
 */
public final class MapTiles implements AutoCloseable {
    public static final int PIXELS = 256;
    /** The whole world is four pictures across. */
    public static final int MIN_ZOOM = -22;

    public static final int MAX_ZOOM = 6;

    /** The farthest zoom at which every chunk is generated or read: 64 of them. */
    private static final int MIN_EXACT_ZOOM = -1;

    private static final long FRESH_NANOS = TimeUnit.SECONDS.toNanos(3);
    private static final int MAX_CACHED = 128;

    private record Key(int zoom, int x, int y) {}

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Drawn(byte[] png, long nanos, boolean untouched) {}

    private final Store store;
    private final Generator generator;
    private final Supplier<Catalog> catalog;
    private final LongSupplier nanoClock;
    /** Least recently used first. Guarded by itself, so that a hit does not wait for a drawing. */
    private final Map<Key, Drawn> cache = new LinkedHashMap<>(MAX_CACHED, 0.75f, true);

    private Atlas atlas;

    MapTiles(Store store, Generator generator, Supplier<Catalog> catalog, LongSupplier nanoClock) {
        this.store = store;
        this.generator = generator;
        this.catalog = catalog;
        this.nanoClock = nanoClock;
        this.atlas = new Atlas(catalog.get());
    }

    /** Opens a map of a world that a server has open; close it before that world. {@code catalog} gives its latest. */
    public static MapTiles open(String location, Generator generator, Supplier<Catalog> catalog) {
        return new MapTiles(Stores.openBeside(location), generator, catalog, System::nanoTime);
    }

    /**
     * Returns a PNG that is at most three seconds old, or null if the zoom is out of range or the picture lies outside
     * the world. It blocks, so keep it off event loops. The bytes are shared: do not change them.
     *
     * @throws org.evertile.world.internal.store.StoreException if the store cannot be read just now
     */
    public byte @Nullable [] png(int zoom, int x, int y) {
        Area area = areaOf(zoom, x, y);
        if (area == null) {
            return null;
        }
        var key = new Key(zoom, x, y);
        byte[] png = fresh(key);
        return png != null ? png : draw(key, area);
    }

    @Override
    public synchronized void close() {
        store.close();
    }

    private static @Nullable Area areaOf(int zoom, int x, int y) {
        if (zoom < MIN_ZOOM || zoom > MAX_ZOOM) {
            return null;
        }
        int side = zoom < 0 ? PIXELS << -zoom : PIXELS >> zoom;
        return Land.has((long) x * side, (long) y * side) ? new Area(x * side, y * side, side, side) : null;
    }

    private byte @Nullable [] fresh(Key key) {
        Drawn drawn = cached(key);
        return drawn != null && nanoClock.getAsLong() - drawn.nanos() < FRESH_NANOS ? drawn.png() : null;
    }

    private @Nullable Drawn cached(Key key) {
        synchronized (cache) {
            return cache.get(key);
        }
    }

    private synchronized byte[] draw(Key key, Area area) {
        byte[] drawnMeanwhile = fresh(key);
        if (drawnMeanwhile != null) {
            return drawnMeanwhile;
        }
        long begun = nanoClock.getAsLong();
        followCatalog();
        var chunks = new Chunks(store, generator, atlas.catalog().schema(), null);
        boolean untouched =
                chunks.storedIn(grown(area, atlas.overhang() + 1), 1).isEmpty();
        Drawn old = cached(key);
        // Land that nobody has edited never changes, and most of a map is such land.
        byte[] png =
                old != null && old.untouched() && untouched ? old.png() : encode(painter(key.zoom(), area, chunks));
        synchronized (cache) {
            cache.put(key, new Drawn(png, begun, untouched));
            if (cache.size() > MAX_CACHED) {
                cache.remove(cache.keySet().iterator().next());
            }
        }
        return png;
    }

    private void followCatalog() {
        Catalog latest = catalog.get();
        if (!latest.equals(atlas.catalog())) {
            atlas = new Atlas(latest);
            synchronized (cache) {
                cache.clear();
            }
        }
    }

    private static Area grown(Area area, long margin) {
        long left = Math.max(Integer.MIN_VALUE, area.x() - margin);
        long top = Math.max(Integer.MIN_VALUE, area.y() - margin);
        long right = Math.min(Integer.MAX_VALUE, area.maxX() + margin);
        long bottom = Math.min(Integer.MAX_VALUE, area.maxY() + margin);
        return new Area((int) left, (int) top, (int) (right - left + 1), (int) (bottom - top + 1));
    }

    private Painter painter(int zoom, Area area, Chunks chunks) {
        var land = new Land(Chunks.orUnknown(chunks::at));
        Scale scale = zoom < 0 ? new Scale(1, 1 << -zoom) : new Scale(1 << zoom, 1);
        return zoom < MIN_EXACT_ZOOM
                ? new Overview(atlas, chunks, land, area, scale.tiles())
                : scale.painter(atlas, land, area, new Size(scale.pixels(), scale.pixels()));
    }

    private static byte[] encode(Painter painter) {
        var out = new ByteArrayOutputStream();
        try {
            Png.write(painter, new Size(PIXELS, PIXELS), out, rows -> {});
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }
}
