package org.evertile.server.internal.region;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.evertile.server.internal.mod.Realm;
import org.evertile.world.chunk.Chunk;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.Grid;
import org.jspecify.annotations.Nullable;

/**
 * A mod's watch on the part of an area that lies in one chunk. It compares the tiles with those that it last saw, so it
 * works alike for own chunks and copies, and misses nothing when a copy is sent afresh.
 */
final class Lookout {
    private final Land land;
    private final Area part;
    private @Nullable Chunk seen;
    private @Nullable Chunk source;

    Lookout(Land land, Area part) {
        this.land = land;
        this.part = part;
        hasNews();
    }

    /** Keeps the chunk loaded too. */
    boolean hasNews() {
        land.need(part);
        Chunk now = land.chunkAt(part.x(), part.y());
        if (now != null && seen == null) {
            remember(now);
        }
        return now != null
                && (now != source
                        || now.version() != Objects.requireNonNull(seen).version());
    }

    /** Only after {@link #hasNews}. The listener hears nothing if the change was elsewhere in the chunk. */
    void report(Consumer<List<Realm.Change>> listener) {
        Chunk now = Objects.requireNonNull(land.chunkAt(part.x(), part.y()));
        Chunk then = Objects.requireNonNull(seen);
        var changes = new ArrayList<Realm.Change>();
        for (int layer = 0; layer < now.layerCount(); layer++) {
            for (int row = 0; row < part.height(); row++) {
                int first = Grid.placeOf(part.x(), part.y() + row);
                for (int column = 0; column < part.width(); column++) {
                    int before = then.get(first + column, layer);
                    int after = now.get(first + column, layer);
                    if (before != after) {
                        changes.add(new Realm.Change(part.x() + column, part.y() + row, layer, before, after));
                    }
                }
            }
        }
        remember(now);
        if (!changes.isEmpty()) {
            listener.accept(changes);
        }
    }

    private void remember(Chunk now) {
        source = now;
        seen = now.copy();
    }
}
