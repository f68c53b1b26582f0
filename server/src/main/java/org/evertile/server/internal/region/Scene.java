package org.evertile.server.internal.region;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.evertile.server.internal.mail.ToRegion;
import org.evertile.server.internal.mail.Topic;
import org.evertile.server.internal.mail.Watcher;
import org.evertile.server.internal.rules.Walk;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.entity.CellMatrix;
import org.jspecify.annotations.Nullable;

/**
 * Where a region's bodies are, and the news of them for watchers. It owns none of them.
 *
 * <p>A body may be moved any number of times in a tick, and is then {@linkplain #show shown} once.
 */
final class Scene implements Topics {
    private final Tenure tenure;
    private final CellMatrix cells = new CellMatrix();
    private final Long2ObjectMap<Stage> stages = new Long2ObjectOpenHashMap<>();
    private final Long2IntOpenHashMap stagesByChunk = new Long2IntOpenHashMap();
    private final List<Stage> stirred = new ArrayList<>();

    Scene(Tenure tenure) {
        this.tenure = tenure;
    }

    CellMatrix cells() {
        return cells;
    }

    /** The keys of the chunks in which somebody watches a cell. */
    LongSet watchedChunks() {
        return stagesByChunk.keySet();
    }

    /** Tells watchers whatever they could not have worked out. Returns whether the body's course changed. */
    boolean show(Body body, Walk.Step step) {
        return show(body, step, Grid.key(Grid.cellOf(Grid.tileOf(body.x())), Grid.cellOf(Grid.tileOf(body.y()))));
    }

    private boolean show(Body body, Walk.Step step, long cell) {
        boolean strayed = body.strays(step, tenure.tick);
        if (!body.isListed || body.listedCell != cell) {
            unlist(body);
            body.isListed = true;
            body.listedCell = cell;
            Stage stage = stir(cell);
            if (stage != null) {
                // Around a node's death, a player can be back before their hand-over has been acknowledged.
                stage.dropAfterimage(body.id());
                stage.arrivals.add(body.sighting());
                // One who only walks from cell to cell looks no different for it.
                if (strayed) {
                    stage.publisher.mark(body.tile());
                }
            }
        } else if (strayed) {
            Stage stage = stir(cell);
            if (stage != null) {
                stage.courses.add(body.course());
                stage.publisher.mark(body.tile());
            }
        }
        return strayed;
    }

    /** Takes out a body that is not shown in this tick. */
    void remove(Body body) {
        unlist(body);
        cells.remove(body);
    }

    /**
     * Takes out a body that has walked over the region's border. Watchers keep seeing it walk on, listed in the nearest
     * cell on this side, until {@link #dropAfterimage}.
     */
    void removeLeavingAfterimage(Body body, Walk.Step step) {
        Area own = tenure.pos.area();
        int nearestX = Math.max(own.x(), Math.min(Grid.tileOf(body.x()), own.maxX()));
        int nearestY = Math.max(own.y(), Math.min(Grid.tileOf(body.y()), own.maxY()));
        show(body, step, Grid.key(Grid.cellOf(nearestX), Grid.cellOf(nearestY)));
        Stage stage = stages.get(body.listedCell);
        if (stage != null) {
            stage.addAfterimage(body, tenure.tick);
        }
        cells.remove(body);
    }

    void dropAfterimage(long entity, long cell) {
        Stage stage = stir(cell);
        if (stage != null) {
            stage.dropAfterimage(entity);
        }
    }

    void announceDeparture(long entity, long cell) {
        Stage stage = stir(cell);
        if (stage != null) {
            stage.departures.add(entity);
        }
    }

    @Override
    public void watch(Topic topic, Watcher watcher) {
        if (!stages.containsKey(topic.key())) {
            stages.put(topic.key(), new Stage(topic, cells.watch(topic.x(), topic.y()), tenure));
            stagesByChunk.addTo(chunkOf(topic), 1);
        }
        Objects.requireNonNull(stir(topic.key())).publisher.add(watcher);
    }

    @Override
    public void unwatch(Topic topic, Watcher watcher) {
        Stage stage = stages.get(topic.key());
        if (stage == null) {
            return;
        }
        stage.publisher.remove(watcher);
        if (!stage.publisher.isWatched()) {
            stages.remove(topic.key());
            stage.close();
            if (stagesByChunk.addTo(chunkOf(topic), -1) == 1) {
                stagesByChunk.remove(chunkOf(topic));
            }
        }
    }

    @Override
    public void publish() {
        for (Stage stage : stirred) {
            stage.publish(tenure.tick);
        }
        stirred.clear();
    }

    @Override
    public Stream<Publisher> publishers() {
        return stages.values().stream().map(stage -> stage.publisher);
    }

    List<ToRegion.Collected> askCollector() {
        return cells.pollCollected().stream()
                .map(lost -> new ToRegion.Collected(lost.entityId(), lost.cellX(), lost.cellY()))
                .toList();
    }

    boolean isWatched() {
        return !stages.isEmpty();
    }

    private void unlist(Body body) {
        if (body.isListed) {
            body.isListed = false;
            announceDeparture(body.id(), body.listedCell);
        }
    }

    /** The cell's stage, now due to publish; or null if nobody watches the cell. */
    private @Nullable Stage stir(long cell) {
        Stage stage = stages.get(cell);
        if (stage != null && !stage.isStirred) {
            stage.isStirred = true;
            stirred.add(stage);
        }
        return stage;
    }

    private static long chunkOf(Topic cell) {
        return Grid.key(Grid.chunkOf(cell.x() * Grid.CELL_SIZE), Grid.chunkOf(cell.y() * Grid.CELL_SIZE));
    }
}
