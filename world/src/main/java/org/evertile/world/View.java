package org.evertile.world;

import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import org.evertile.world.chunk.Chunk;
import org.evertile.world.chunk.ChunkIndex;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.coordinates.Grid;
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
            var patch = new Patch(source.chunk(pos.x(), pos.y()), area);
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
        for (ChunkPos pos : area.chunks()) {
            var ours = new Patch(source.chunk(pos.x(), pos.y()), area);
            Area covered = moved(ours.area(), area, under.area);
            for (ChunkPos underPos : covered.chunks()) {
                // Fetched last, so that it is still loaded when the action writes to it.
                var theirs = new Patch(under.source.chunk(underPos.x(), underPos.y()), covered);
                if (!action.test(new Patch(ours.chunk(), moved(theirs.area(), under.area, area)), theirs)) {
                    return false;
                }
            }
        }
        return true;
    }

    private static Area moved(Area part, Area from, Area to) {
        return new Area(to.x() + (part.x() - from.x()), to.y() + (part.y() - from.y()), part.width(), part.height());
    }

    private int layerCount() {
        return schema().layers().size();
    }
}
