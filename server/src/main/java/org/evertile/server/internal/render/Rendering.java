package org.evertile.server.internal.render;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.evertile.server.internal.catalog.Catalog;
import org.evertile.server.internal.catalog.TileSet;
import org.evertile.server.internal.settings.BadInputException;
import org.evertile.server.internal.storage.OpenWorld;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.coordinates.TilePos;
import org.evertile.world.internal.pack.Packs;
import org.evertile.world.internal.store.Store;
import org.evertile.world.internal.store.WorldInfo;
import org.jspecify.annotations.Nullable;

/** One picture of a stored world, checked and ready to be drawn. Not thread-safe. */
public final class Rendering {
    /** In pixels, and in tiles too. */
    private static final int MAX_SIDE = 1 << 16;

    private static final long MAX_PIXELS = 1L << 30;
    private static final int SPAWN_TILES = 128;
    private static final int MAX_DEFAULT_CHUNKS = 32;
    private static final int MAX_DEFAULT_PIXELS = 4096;
    /** No one area is wide enough to touch every chunk. */
    private static final List<Area> QUADRANTS = Stream.of(Integer.MIN_VALUE, 0)
            .flatMap(
                    x -> Stream.of(Integer.MIN_VALUE, 0).map(y -> new Area(x, y, Integer.MAX_VALUE, Integer.MAX_VALUE)))
            .toList();

    /** What to draw. Each part may be left to its default, which for the time is the present. */
    public record Request(
            @Nullable Area area,
            @Nullable Scale scale,
            @Nullable Instant time) {}

    private final Area area;
    private final Scale scale;
    private final Size size;
    private final Painter painter;

    /**
     * The store must stay open until the picture is written.
     *
     * @throws BadInputException if the picture is too large, or the history does not reach back to its time
     */
    public Rendering(Store store, TileSet tiles, OpenWorld.Extras extras, Request request) {
        WorldInfo info = store.info();
        if (info == null) {
            throw new BadInputException("The world has not been made yet. Run \"evertile serve\" on it first.");
        }
        Packs packs = Packs.in(store);
        var atlas = new Atlas(Catalog.bind(tiles, packs, extras.additions(), info.schema()));
        var chunks = new Chunks(
                store, packs.withSpawn(extras.lands().of(info, store)), info.schema(), millisOf(request.time(), store));
        area = request.area() != null ? request.area() : defaultArea(chunks);
        scale = request.scale() != null ? request.scale() : defaultScale(atlas.tileSize(), area, request);
        Size tile = scale.tileSize(atlas.tileSize());
        size = checkedSize(scale.span(area.width(), tile.width()), scale.span(area.height(), tile.height()), area);
        painter = scale.painter(atlas, new Land(chunks::at), area, tile);
    }

    public int height() {
        return size.height();
    }

    /** Writes the PNG, and tells {@code progress} how many of its rows are done. */
    public void writeTo(OutputStream out, IntConsumer progress) throws IOException {
        Png.write(painter, size, out, progress);
    }

    /** Says what the defaults came to, in the command line's terms. */
    public String describe() {
        return "%sx%s pixels, --area %s,%s,%s,%s --scale %s"
                .formatted(size.width(), size.height(), area.x(), area.y(), area.width(), area.height(), scale);
    }

    private static @Nullable Long millisOf(@Nullable Instant time, Store store) {
        if (time == null) {
            return null;
        }
        Instant earliest = Instant.ofEpochMilli(store.history().keptSinceMillis());
        if (time.isBefore(earliest)) {
            throw new BadInputException(
                    "--time: the history does not reach back to %s. The earliest time that can be drawn is %s."
                            .formatted(time, earliest));
        }
        return time.toEpochMilli();
    }

    /** All that is stored, if that lies close together; else the land around the spawn. */
    private static Area defaultArea(Chunks chunks) {
        List<ChunkPos> stored = QUADRANTS.stream()
                .flatMap(quadrant -> chunks.storedIn(quadrant, MAX_DEFAULT_CHUNKS * MAX_DEFAULT_CHUNKS + 1).stream())
                .toList();
        IntSummaryStatistics xs = stored.stream().mapToInt(ChunkPos::x).summaryStatistics();
        IntSummaryStatistics ys = stored.stream().mapToInt(ChunkPos::y).summaryStatistics();
        int columns = xs.getMax() - xs.getMin() + 1;
        int rows = ys.getMax() - ys.getMin() + 1;
        if (stored.isEmpty() || Math.max(columns, rows) > MAX_DEFAULT_CHUNKS) {
            TilePos spawn = chunks.generator().spawn();
            return new Area(spawn.x() - SPAWN_TILES / 2, spawn.y() - SPAWN_TILES / 2, SPAWN_TILES, SPAWN_TILES);
        }
        Area first = new ChunkPos(xs.getMin(), ys.getMin()).area();
        return new Area(first.x(), first.y(), columns * Grid.CHUNK_SIZE, rows * Grid.CHUNK_SIZE);
    }

    /** The art's own, but halved to a handy size for an area that nobody asked for. */
    private static Scale defaultScale(Size art, Area area, Request request) {
        int pixels = art.width();
        while (request.area() == null && pixels * Math.max(area.width(), area.height()) > MAX_DEFAULT_PIXELS) {
            pixels /= 2;
        }
        return new Scale(pixels, 1);
    }

    private static Size checkedSize(long width, long height, Area area) {
        if (Math.max(area.width(), area.height()) > MAX_SIDE) {
            throw new BadInputException("--area: %sx%s tiles are too many: the most is %s a side. Draw it in parts."
                    .formatted(area.width(), area.height(), MAX_SIDE));
        }
        if (Math.max(width, height) > MAX_SIDE || width * height > MAX_PIXELS) {
            throw new BadInputException(("The picture would be %sx%s pixels, and the most is %s a side and %s in all."
                            + " Give a smaller --area or --scale.")
                    .formatted(width, height, MAX_SIDE, MAX_PIXELS));
        }
        return new Size((int) width, (int) height);
    }
}
