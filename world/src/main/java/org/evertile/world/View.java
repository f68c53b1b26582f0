package org.evertile.world;

import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import org.evertile.world.chunk.Chunk;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.internal.index.ChunkIndex;
import org.evertile.world.tile.Schema;

/**
 * All layers of an area, for reading only, in the coordinates of the world that they came from.
 *
 * <p>A view from {@link World#view} is live: it shows each later edit, holds no chunk, and belongs to the world's thread.
 * A view from {@link World#copy} never changes, and any thread may read it.
 */
public final class View {
    private final ChunkSource source;
    private final Area area;

    private record Copies(Schema schema, ChunkIndex chunks) implements ChunkSource {
        @Override
        public Chunk chunk(int chunkX, int chunkY) {
            return Objects.requireNonNull(chunks.get(chunkX, chunkY));
        }
    }

    View(ChunkSource source, Area area) {
        this.source = source;
        this.area = area;
    }

    /** The tiles that this view shows. */
    public Area area() {
        return area;
    }

    /** The names of this view's layers and ids. */
    public Schema schema() {
        return source.schema();
    }

    /**
     * The id of a tile.
     *
     * @throws IllegalArgumentException if the tile is outside the view, or there is no such layer
     */
    public int get(int x, int y, int layer) {
        if (!area.contains(x, y)) {
            throw new IllegalArgumentException(
                    "Tile " + x + "," + y + " is outside this view, which shows " + area + ".");
        }
        World.checkLayer(layer, layerCount());
        return source.chunk(Grid.chunkOf(x), Grid.chunkOf(y)).get(Grid.placeOf(x, y), layer);
    }

    /** The name of a tile. */
    public String get(int x, int y, String layer) {
        return schema().palette().name(get(x, y, schema().layer(layer)));
    }

    /** Visits each tile that is not empty, chunk by chunk. Edits that the visitor makes may or may not be seen. */
    public void forEachTile(TileVisitor visitor) {
        for (ChunkPos pos : area.chunks()) {
            Patch patch = Patch.of(source.chunk(pos.x(), pos.y()), area);
            for (int layer = 0; layer < layerCount(); layer++) {
                patch.forEachNonEmpty(layer, visitor);
            }
        }
    }

    /**
     * Whether two views hold tiles of the same names, when one is laid on the other. They may lie anywhere, in any two
     * worlds.
     *
     * @throws IllegalArgumentException if they differ in size or in their layers
     */
    public boolean sameTilesAs(View other) {
        return other.numberedLike(schema()).layOn(this, (theirs, ours) -> {
            for (int layer = 0; layer < layerCount(); layer++) {
                if (!ours.sameAs(theirs, layer)) {
                    return false;
                }
            }
            return true;
        });
    }

    /** Reports each tile that makes {@link #sameTilesAs} false. The action must not edit either world. */
    public void diff(View other, Consumer<? super Difference> action) {
        View alike = other.numberedLike(schema());
        TileVisitor report = (x, y, layer, theirs) -> action.accept(new Difference(
                x,
                y,
                layer,
                schema().palette().name(get(x, y, layer)),
                alike.schema().palette().name(theirs)));
        alike.layOn(this, (theirs, ours) -> {
            for (int layer = 0; layer < layerCount(); layer++) {
                ours.forEachDifference(theirs, layer, report);
            }
            return true;
        });
    }

    View copy() {
        var chunks = new ChunkIndex();
        for (ChunkPos pos : area.chunks()) {
            chunks.put(source.chunk(pos.x(), pos.y()).copy());
        }
        return new View(new Copies(schema(), chunks), area);
    }

    boolean overlaps(View other) {
        return source == other.source && area.intersection(other.area) != null;
    }

    View numberedLike(Schema target) {
        return new View(Renumbered.like(target, source), area);
    }

    /**
     * Cuts both views along the chunk borders of either, and offers each of our patches with the one under it, until
     * the action returns false. Returns whether it never did.
     */
    boolean layOn(View under, BiPredicate<Patch, Patch> action) {
        if (area.width() != under.area.width() || area.height() != under.area.height()) {
            throw new IllegalArgumentException(area + " and " + under.area + " differ in size. Use two of one size.");
        }
        for (int down = 0, height; down < area.height(); down += height) {
            height = untilBorder(area.y() + down, under.area.y() + down, area.height() - down);
            for (int across = 0, width; across < area.width(); across += width) {
                width = untilBorder(area.x() + across, under.area.x() + across, area.width() - across);
                // The lower patch is fetched last, so that it is still loaded when the action writes to it.
                if (!action.test(patch(across, down, width, height), under.patch(across, down, width, height))) {
                    return false;
                }
            }
        }
        return true;
    }

    private static int untilBorder(int oneTile, int otherTile, int atMost) {
        return Math.min(atMost, Grid.CHUNK_SIZE - Math.max(Grid.placeOf(oneTile, 0), Grid.placeOf(otherTile, 0)));
    }

    private Patch patch(int across, int down, int width, int height) {
        var part = new Area(area.x() + across, area.y() + down, width, height);
        return new Patch(source.chunk(Grid.chunkOf(part.x()), Grid.chunkOf(part.y())), part);
    }

    private int layerCount() {
        return schema().layers().size();
    }
}
