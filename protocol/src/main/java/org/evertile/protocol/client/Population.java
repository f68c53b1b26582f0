package org.evertile.protocol.client;

import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.evertile.protocol.message.Course;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.protocol.message.ServerMessage.CellDelta;
import org.evertile.protocol.message.ServerMessage.CellSnapshot;
import org.evertile.protocol.message.ServerMessage.CellUnload;
import org.evertile.protocol.message.ServerMessage.Tick;
import org.evertile.protocol.message.Sighting;
import org.evertile.world.coordinates.Grid;
import org.jspecify.annotations.Nullable;

/** A replica's entities, kept cell by cell by the rules under "Entities" in docs/protocol.md. */
final class Population {
    private static final long CELL_UNITS = (long) Grid.CELL_SIZE * Grid.UNITS_PER_TILE;

    /** An entity's last course in a cell, and the tick of which that spoke. */
    record Track(int cellX, int cellY, int kind, String name, Course course, long tick) {
        SeenEntity at(long now) {
            long x = cellX * CELL_UNITS + course.x() + course.vx() * (now - tick);
            long y = cellY * CELL_UNITS + course.y() + course.vy() * (now - tick);
            return new SeenEntity(course.entity(), kind, name, x, y, course.vx(), course.vy());
        }
    }

    private final Holdings<Long2ObjectMap<Track>> cells;
    private long tick;
    private long clock;

    Population(Holdings<Long2ObjectMap<Track>> cells) {
        this.cells = cells;
    }

    void accept(ServerMessage message) {
        if (message instanceof Tick next) {
            tick = next.tick();
            clock = Math.max(clock, tick);
        } else if (message instanceof CellDelta delta) {
            change(delta);
        } else if (message instanceof CellSnapshot snapshot) {
            start(snapshot);
        } else if (message instanceof CellUnload unload) {
            cells.remove(unload.x(), unload.y());
        }
    }

    long clock() {
        return clock;
    }

    List<SeenEntity> entities() {
        var byId = new TreeMap<Long, Track>();
        for (Long2ObjectMap<Track> cell : cells.all()) {
            cell.forEach((id, track) -> byId.merge(id, track, Population::newer));
        }
        return byId.values().stream().map(track -> track.at(clock)).toList();
    }

    Optional<SeenEntity> entity(long id) {
        return cells.all().stream()
                .map(cell -> cell.get(id))
                .filter(Objects::nonNull)
                .reduce(Population::newer)
                .map(track -> track.at(clock));
    }

    private void start(CellSnapshot snapshot) {
        var cell = new Long2ObjectOpenHashMap<Track>();
        admit(cell, snapshot.x(), snapshot.y(), snapshot.entities());
        Long2ObjectMap<Track> held = cells.replace(snapshot.x(), snapshot.y(), cell);
        if (held == null) {
            return;
        }
        var ids = new LongOpenHashSet(held.keySet());
        ids.addAll(cell.keySet());
        for (long id : ids) {
            Object ours = stateOf(held.get(id));
            Object theirs = stateOf(cell.get(id));
            if (!ours.equals(theirs)) {
                cells.mismatch(snapshot.x(), snapshot.y(), "has " + ours + ", but the server has " + theirs);
                return;
            }
        }
    }

    private void change(CellDelta delta) {
        Long2ObjectMap<Track> cell = cells.targetOfDelta(delta.x(), delta.y());
        if (cell == null) {
            return;
        }
        for (long id : delta.departures()) {
            if (cell.remove(id) == null) {
                cells.mismatch(delta.x(), delta.y(), "does not list entity " + id + ", which departs");
            }
        }
        admit(cell, delta.x(), delta.y(), delta.arrivals());
        for (Course course : delta.courses()) {
            Track last = cell.get(course.entity());
            if (last == null) {
                cells.mismatch(delta.x(), delta.y(), "does not list entity " + course.entity() + ", which turns");
            } else {
                cell.put(course.entity(), new Track(delta.x(), delta.y(), last.kind(), last.name(), course, tick));
            }
        }
    }

    private void admit(Long2ObjectMap<Track> cell, int x, int y, List<Sighting> sightings) {
        for (Sighting seen : sightings) {
            cell.put(seen.course().entity(), new Track(x, y, seen.kind(), seen.name(), seen.course(), tick));
        }
    }

    private Object stateOf(@Nullable Track track) {
        return track == null ? "nobody" : track.at(tick);
    }

    private static Track newer(Track one, Track other) {
        return other.tick() > one.tick() ? other : one;
    }
}
