package org.evertile.server.internal.region;

import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.objects.ReferenceLinkedOpenHashSet;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.evertile.server.internal.mail.Frame;
import org.evertile.server.internal.mail.Lost;
import org.evertile.server.internal.mail.RegionPos;
import org.evertile.server.internal.mail.ToRegion;
import org.evertile.server.internal.mail.ToStorage;
import org.evertile.server.internal.mail.Topic;
import org.evertile.server.internal.mail.Watcher;
import org.evertile.server.internal.rules.Ground;
import org.evertile.world.chunk.Chunk;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.internal.index.ChunkIndex;
import org.evertile.world.internal.store.ChunkClaims;
import org.jspecify.annotations.Nullable;

/** The tiles that a region knows. A chunk is loaded when it is first needed, and unloaded some time after the last. */
final class Land implements Ground, Topics {
    private final Tenure tenure;
    private final ChunkIndex chunks = new ChunkIndex();
    private final Long2ObjectMap<Plot> plots = new Long2ObjectOpenHashMap<>();
    private final Borderland borderland;

    /** The plots that may have something to publish this tick. */
    private final Set<Plot> stirred = new ReferenceLinkedOpenHashSet<>();

    private long chunkBytes;
    private long lingeringBytes;

    Land(Tenure tenure) {
        this.tenure = tenure;
        this.borderland = new Borderland(tenure, chunks);
    }

    @Override
    public boolean blocks(int x, int y) {
        Chunk chunk = chunks.get(Grid.chunkOf(x), Grid.chunkOf(y));
        if (chunk == null) {
            return true;
        }
        for (int layer = chunk.layerCount() - 1; layer >= 0; layer--) {
            int tile = chunk.get(Grid.placeOf(x, y), layer);
            if (tenure.catalog.solid(tile) || tenure.catalog.bridge(tile)) {
                return tenure.catalog.solid(tile);
            }
        }
        return false;
    }

    /** Keeps the area's chunks, own or not, loaded for a while. Returns whether all of them are here already. */
    boolean need(Area area) {
        boolean ready = true;
        for (ChunkPos pos : area.chunks()) {
            if (RegionPos.of(pos).equals(tenure.pos)) {
                plot(pos).lastNeededTick = tenure.tick;
            } else {
                borderland.need(pos);
            }
            ready &= chunks.get(pos.x(), pos.y()) != null;
        }
        return ready;
    }

    /** One of the region's own plots. It starts loading if it is new. */
    Plot plot(ChunkPos pos) {
        Plot plot = plots.get(pos.key());
        if (plot == null) {
            plot = new Plot(pos, tenure);
            plots.put(pos.key(), plot);
            tenure.post.send(new ToStorage.Load(pos));
        }
        return plot;
    }

    @Nullable
    Plot plotIfAny(long chunkKey) {
        return plots.get(chunkKey);
    }

    Plot take(ToRegion.Loaded loaded) {
        Plot plot = plot(loaded.chunk().pos());
        plot.take(loaded);
        plot.lastNeededTick = tenure.tick;
        chunks.put(loaded.chunk());
        stirred.add(plot);
        return plot;
    }

    /** A chunk that is not here will read its claims when it loads. */
    void take(ChunkClaims claims) {
        Plot plot = plots.get(claims.chunk().key());
        if (plot != null) {
            plot.take(claims);
        }
    }

    void take(Frame neighbours) {
        borderland.apply(neighbours);
    }

    /** The chunk in which a tile lies, own or a copy; null if it is not here. */
    @Nullable
    Chunk chunkAt(int x, int y) {
        return chunks.get(Grid.chunkOf(x), Grid.chunkOf(y));
    }

    /** The ids in a loaded area of the region's own, row by row. */
    char[] read(Area area, int layer) {
        char[] ids = new char[area.width() * area.height()];
        for (ChunkPos pos : area.chunks()) {
            Chunk chunk = plot(pos).chunk();
            Area part = Objects.requireNonNull(area.intersection(pos.area()));
            for (int row = 0; row < part.height(); row++) {
                int from = Grid.placeOf(part.x(), part.y() + row);
                int to = (part.y() - area.y() + row) * area.width() + (part.x() - area.x());
                for (int column = 0; column < part.width(); column++) {
                    ids[to + column] = (char) chunk.get(from + column, layer);
                }
            }
        }
        return ids;
    }

    void fill(Plot plot, Area area, int layer, int tile) {
        plot.fill(area, layer, tile);
        stirred.add(plot);
    }

    @Override
    public void watch(Topic topic, Watcher watcher) {
        Plot plot = plot(new ChunkPos(topic.x(), topic.y()));
        plot.publisher.add(watcher);
        stirred.add(plot);
    }

    @Override
    public void unwatch(Topic topic, Watcher watcher) {
        Plot plot = plots.get(topic.key());
        if (plot != null) {
            plot.publisher.remove(watcher);
            plot.lastNeededTick = tenure.tick;
        }
    }

    @Override
    public void publish() {
        stirred.forEach(Plot::publish);
        stirred.clear();
    }

    @Override
    public Stream<Publisher> publishers() {
        return plots.values().stream().map(plot -> plot.publisher);
    }

    void mend(Lost lost) {
        borderland.mend(lost);
        remind(lost);
    }

    boolean isLoading() {
        return !plots.values().stream().allMatch(Plot::isLoaded);
    }

    /** Unloads, and returns, the plots that are saved and that nobody has needed for so long. */
    List<Plot> unloadIdle(int ticks) {
        borderland.dropUnneeded();
        var unloaded = new ArrayList<Plot>();
        lingeringBytes = 0;
        for (Plot plot : plots.values()) {
            if (!plot.isLoaded() || plot.publisher.isWatched() || plot.uncommittedEdits > 0) {
                continue;
            }
            if (tenure.tick - plot.lastNeededTick > ticks) {
                unloaded.add(plot);
            } else {
                lingeringBytes += plot.chunk().memoryBytes();
            }
        }
        for (Plot plot : unloaded) {
            plots.remove(plot.pos.key());
            chunks.remove(plot.pos.x(), plot.pos.y());
        }
        chunkBytes = chunks.memoryBytes();
        return unloaded;
    }

    /** The memory held by all chunks, as of the last {@link #unloadIdle}. */
    long chunkBytes() {
        return chunkBytes;
    }

    /** The memory held by chunks that nobody watches, as of the last {@link #unloadIdle}. */
    long lingeringBytes() {
        return lingeringBytes;
    }

    Collection<Plot> plots() {
        return plots.values();
    }

    int plotCount() {
        return plots.size();
    }

    boolean isEmpty() {
        return plots.isEmpty() && borderland.isEmpty();
    }
}
