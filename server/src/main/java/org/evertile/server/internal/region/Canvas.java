package org.evertile.server.internal.region;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.evertile.server.internal.mail.ForMods;
import org.evertile.server.internal.mail.RegionPos;
import org.evertile.server.internal.mail.Version;
import org.evertile.server.internal.rules.Ground;
import org.evertile.server.internal.rules.RefusedException;
import org.evertile.server.internal.rules.Rules;
import org.evertile.world.chunk.Chunk;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.internal.store.Edit;
import org.evertile.world.internal.store.Stroke;
import org.jspecify.annotations.Nullable;

/**
 * The land as mods read and write it. The region's own tiles change at once. Writes to a neighbour's are sketched over
 * the copy, which stays as its owner tells it, and the sketch is rubbed out when the owner has them on disk.
 */
final class Canvas implements Ground {
    private static final Journal.Cause CAUSE = new Journal.Cause(Edit.BY_MOD, 0, 0, false);
    private static final int REPEAT_TICKS = 2 * Rules.TICKS_PER_SECOND;

    /** Past this many edits or sketches, writers wait. Players' edits are refused only at twice as many. */
    private static final int CROWDED_EDITS = 4096;

    private static final int CROWDED_SKETCHES = 1024;

    /** For one who writes on without asking. */
    private static final int MAX_EDITS = 64 * CROWDED_EDITS;

    private static final int MAX_SKETCHES = 4 * CROWDED_SKETCHES;

    private record Sheet(ChunkPos chunk, int layer) {}

    /** What is on its way to one owner. */
    private static final class Parcel {
        final Map<Sheet, Sketch> sketches = new LinkedHashMap<>();
        ForMods.@Nullable Paint underWay;
        long sentTick;
    }

    private final Tenure tenure;
    private final Land land;
    private final Journal journal;
    private final Errands errands;
    private final Map<RegionPos, Parcel> parcels = new LinkedHashMap<>();
    private final Map<RegionPos, Version> lastPainted = new HashMap<>();
    private int sketchCount;

    Canvas(Tenure tenure, Land land, Journal journal, Errands errands) {
        this.tenure = tenure;
        this.land = land;
        this.journal = journal;
        this.errands = errands;
    }

    boolean hasRoom() {
        return journal.backlog() < CROWDED_EDITS && sketchCount < CROWDED_SKETCHES;
    }

    int tile(int x, int y, int layer) {
        return tile(chunkAt(x, y), Grid.placeOf(x, y), layer);
    }

    char[] read(Area area, int layer) {
        char[] ids = new char[area.width() * area.height()];
        for (ChunkPos pos : area.chunks()) {
            Area part = Objects.requireNonNull(area.intersection(pos.area()));
            Chunk chunk = chunkAt(part.x(), part.y());
            Sketch sketch = sketchOn(pos, layer);
            for (int row = 0; row < part.height(); row++) {
                int from = Grid.placeOf(part.x(), part.y() + row);
                int to = (part.y() - area.y() + row) * area.width() + (part.x() - area.x());
                for (int column = 0; column < part.width(); column++) {
                    int under = chunk.get(from + column, layer);
                    ids[to + column] = (char) (sketch == null ? under : sketch.over(from + column, under));
                }
            }
        }
        return ids;
    }

    @Override
    public boolean blocks(int x, int y) {
        if (parcels.isEmpty() || tenure.pos.containsTile(x, y)) {
            return land.blocks(x, y);
        }
        Chunk chunk = chunkAt(x, y);
        for (int layer = chunk.layerCount() - 1; layer >= 0; layer--) {
            int tile = tile(chunk, Grid.placeOf(x, y), layer);
            if (tenure.catalog.solid(tile) || tenure.catalog.bridge(tile)) {
                return tenure.catalog.solid(tile);
            }
        }
        return false;
    }

    /** Writes all of an area that is at hand, or refuses it whole. */
    void fill(Area area, int layer, int tile) {
        if (journal.backlog() >= MAX_EDITS || sketchCount >= MAX_SKETCHES) {
            throw new RefusedException("too many writes are waiting for the disk. Write less at a time.");
        }
        for (ChunkPos pos : area.chunks()) {
            Plot plot = land.plotIfAny(pos.key());
            if (plot != null && plot.isUnreadable()) {
                throw new RefusedException("chunk %d,%d could not be read from storage, so it cannot be changed."
                        .formatted(pos.x(), pos.y()));
            }
        }
        for (ChunkPos pos : area.chunks()) {
            Area part = Objects.requireNonNull(area.intersection(pos.area()));
            if (RegionPos.of(pos).equals(tenure.pos)) {
                write(part, layer, tile);
            } else {
                sketchFor(pos, layer).fill(part, tile);
            }
        }
    }

    /** Takes a neighbour's writes. While there is no room they are dropped, and the neighbour repeats them. */
    void paint(ForMods.Paint paint) {
        Version last = lastPainted.get(paint.from());
        boolean isNew = last == null || paint.ticket().isAfter(last);
        if (errands.isFull() || journal.backlog() >= CROWDED_EDITS || !tenure.canSave) {
            return;
        }
        List<Stroke> strokes = isNew ? paint.strokes() : List.of();
        if (isNew) {
            lastPainted.put(paint.from(), paint.ticket());
        }
        errands.add(Works.chunksUnder(strokes), () -> {
            strokes.forEach(stroke -> write(stroke.area(), stroke.layer(), stroke.tile()));
            journal.whenDurable(() -> tenure.post.send(paint.from(), new ForMods.Painted(tenure.pos, paint.ticket())));
        });
    }

    void painted(ForMods.Painted painted) {
        Parcel parcel = parcels.get(painted.by());
        if (parcel == null
                || parcel.underWay == null
                || !parcel.underWay.ticket().equals(painted.ticket())) {
            return;
        }
        parcel.underWay = null;
        sketchCount -= parcel.sketches.size();
        parcel.sketches.values().removeIf(Sketch::rubOutSent);
        sketchCount += parcel.sketches.size();
        if (parcel.sketches.isEmpty()) {
            parcels.remove(painted.by());
        }
    }

    /** One parcel is under way to each owner, so they arrive in order, and a slow owner gets larger ones, not more. */
    void send() {
        parcels.forEach((owner, parcel) -> {
            if (parcel.underWay == null) {
                var strokes = new ArrayList<Stroke>();
                parcel.sketches.forEach((sheet, sketch) -> sketch.send(sheet.chunk(), sheet.layer(), strokes));
                parcel.underWay = new ForMods.Paint(tenure.pos, tenure.nextTicket(), strokes);
            } else if (tenure.tick - parcel.sentTick < REPEAT_TICKS) {
                return;
            }
            parcel.sentTick = tenure.tick;
            tenure.post.send(owner, parcel.underWay);
        });
    }

    /** Sends all that is unconfirmed as one parcel, without waiting for the one under way. */
    void sendLast() {
        for (Parcel parcel : parcels.values()) {
            parcel.underWay = null;
            parcel.sketches.values().forEach(Sketch::sendAgain);
        }
        send();
    }

    boolean isSaved() {
        return parcels.isEmpty();
    }

    /** A write that changes nothing stays out of the history, since mods often write what is there already. */
    private void write(Area part, int layer, int tile) {
        if (layer >= chunkAt(part.x(), part.y()).layerCount()) {
            return;
        }
        for (char before : land.read(part, layer)) {
            if (before != tile) {
                journal.write(CAUSE, part, layer, tile);
                return;
            }
        }
    }

    private int tile(Chunk chunk, int place, int layer) {
        Sketch sketch = sketchOn(chunk.pos(), layer);
        return sketch == null ? chunk.get(place, layer) : sketch.over(place, chunk.get(place, layer));
    }

    private Chunk chunkAt(int x, int y) {
        return Objects.requireNonNull(land.chunkAt(x, y), "the land is not at hand");
    }

    private @Nullable Sketch sketchOn(ChunkPos pos, int layer) {
        Parcel parcel = parcels.isEmpty() ? null : parcels.get(RegionPos.of(pos));
        return parcel == null ? null : parcel.sketches.get(new Sheet(pos, layer));
    }

    private Sketch sketchFor(ChunkPos pos, int layer) {
        Parcel parcel = parcels.computeIfAbsent(RegionPos.of(pos), owner -> new Parcel());
        return parcel.sketches.computeIfAbsent(new Sheet(pos, layer), sheet -> {
            sketchCount++;
            return new Sketch();
        });
    }
}
