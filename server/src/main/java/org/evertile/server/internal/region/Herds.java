package org.evertile.server.internal.region;

import it.unimi.dsi.fastutil.longs.Long2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.evertile.server.internal.mail.Shelf;
import org.evertile.server.internal.mail.Version;
import org.evertile.server.internal.mail.Volume;
import org.evertile.server.internal.mod.Mods;
import org.evertile.server.internal.rules.Rules;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.coordinates.Position;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The mods' entities in a region, chunk by chunk: a chunk's herd is their one strong owner. It is loaded and unloaded
 * with the chunk, and saved in the tick in which it changes, so a move between two chunks is one transaction.
 */
final class Herds {
    private static final Logger LOG = LoggerFactory.getLogger(Herds.class);

    /** Four times what one neighbour has under way at a time. */
    private static final int STAMPS_KEPT = 4 * Migrations.MAX_UNDER_WAY;

    private final Tenure tenure;
    private final Land land;
    private final Scene scene;
    private final Shelves shelves;
    private final Map<ChunkPos, List<Figure>> byChunk = new LinkedHashMap<>();
    private final Long2ObjectMap<Figure> byId = new Long2ObjectLinkedOpenHashMap<>();
    private final Set<ChunkPos> loading = new LinkedHashSet<>();
    private final Set<ChunkPos> changed = new LinkedHashSet<>();

    Herds(Tenure tenure, Land land, Scene scene, Shelves shelves) {
        this.tenure = tenure;
        this.land = land;
        this.scene = scene;
        this.shelves = shelves;
    }

    /** The chunk has been loaded. */
    void summon(ChunkPos chunk) {
        if (!byChunk.containsKey(chunk)) {
            loading.add(chunk);
        }
    }

    /** The chunk has been unloaded. */
    void dismiss(ChunkPos chunk) {
        loading.remove(chunk);
        changed.remove(chunk);
        for (Figure figure : Objects.requireNonNullElse(byChunk.remove(chunk), List.<Figure>of())) {
            byId.remove(figure.id());
            scene.remove(figure);
        }
    }

    /** Keeps one of the region's own chunks loaded. Returns whether its herd is here. */
    boolean need(ChunkPos chunk) {
        if (land.need(chunk.area())) {
            summon(chunk);
        }
        return byChunk.containsKey(chunk);
    }

    /** Takes in the herds that storage has sent. */
    void load() {
        loading.removeIf(this::tryToLoad);
        if (tenure.isDue(Rules.TICKS_PER_SECOND, tenure.epoch)) {
            byChunk.keySet().forEach(chunk -> shelves.need(Shelf.of(chunk)));
        }
    }

    @Nullable
    Figure withId(long id) {
        return byId.get(id);
    }

    Collection<Figure> all() {
        return byId.values();
    }

    /** Its herd must be here. It is shown at the next step. */
    void add(Figure figure) {
        herdOf(figure).add(figure);
        byId.put(figure.id(), figure);
        scene.cells().add(figure);
        touch(figure);
    }

    void remove(Figure figure) {
        herdOf(figure).remove(figure);
        byId.remove(figure.id());
        scene.remove(figure);
        touch(figure);
    }

    /** The herd of the new place must be here. */
    void move(Figure figure, Position to) {
        scene.cells().move(figure, to.x(), to.y());
        ChunkPos chunk = ChunkPos.of(to.tile());
        if (!chunk.equals(figure.home)) {
            herdOf(figure).remove(figure);
            touch(figure);
            figure.home = chunk;
            herdOf(figure).add(figure);
            touch(figure);
        }
    }

    /** Has the entity's herd saved in this tick. */
    void touch(Figure figure) {
        changed.add(figure.home);
    }

    /** Notes an arrival in the herd's next saving. Returns false if it was noted before. */
    boolean stamp(ChunkPos chunk, Version ticket) {
        Volume volume = volumeOf(chunk);
        if (volume.stamps().contains(ticket)) {
            return false;
        }
        shelves.put(Shelf.of(chunk), volume.next(volume.bytes()).stamped(ticket, earlier -> false, STAMPS_KEPT));
        return true;
    }

    void save() {
        for (ChunkPos chunk : changed) {
            Volume before = volumeOf(chunk);
            byte[] bytes = HerdFormat.encode(Objects.requireNonNull(byChunk.get(chunk)).stream()
                    .filter(this::isSaved)
                    .toList());
            if (!Arrays.equals(bytes, before.bytes())) {
                shelves.put(Shelf.of(chunk), before.next(bytes));
            }
        }
        changed.clear();
    }

    /** One whose mod is gone is kept, and comes back to life with it. */
    private boolean isSaved(Figure figure) {
        Mods.Breed breed = figure.breedIn(tenure.mods);
        if (breed != null) {
            figure.wasSaved = breed.kind().saved();
        }
        return figure.wasSaved;
    }

    private boolean tryToLoad(ChunkPos chunk) {
        Shelves.Stock stock = shelves.need(Shelf.of(chunk));
        if (stock == null || stock.isDamaged) {
            return stock != null;
        }
        try {
            List<Figure> stored =
                    HerdFormat.decode(stock.volume(Volume.ENTITIES).bytes(), chunk, tenure);
            byChunk.put(chunk, new ArrayList<>());
            stored.forEach(figure -> figure.wasSaved = true);
            stored.forEach(this::add);
        } catch (IOException e) {
            LOG.error(
                    "The entities of chunk {},{} are damaged, and are left as they are: {}",
                    chunk.x(),
                    chunk.y(),
                    e.toString());
            stock.isDamaged = true;
        }
        return true;
    }

    private Volume volumeOf(ChunkPos chunk) {
        return Objects.requireNonNull(shelves.need(Shelf.of(chunk))).volume(Volume.ENTITIES);
    }

    private List<Figure> herdOf(Figure figure) {
        return Objects.requireNonNull(byChunk.get(figure.home));
    }
}
