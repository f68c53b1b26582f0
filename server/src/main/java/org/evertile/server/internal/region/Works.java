package org.evertile.server.internal.region;

import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.evertile.server.internal.mail.ToDesk;
import org.evertile.server.internal.mail.ToRegion;
import org.evertile.server.internal.mail.ToStorage;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.internal.store.Part;
import org.evertile.world.internal.store.Stroke;
import org.jspecify.annotations.Nullable;

/** Does what the desk asks of a region: reads, fills and rollbacks. None of the players' rules holds for them. */
final class Works {
    private final Tenure tenure;
    private final Land land;
    private final Journal journal;
    private final Errands errands;

    /** The tickets that wait for each part. */
    private final Long2ObjectMap<LongList> underWay = new Long2ObjectOpenHashMap<>();

    Works(Tenure tenure, Land land, Journal journal, Errands errands) {
        this.tenure = tenure;
        this.land = land;
        this.journal = journal;
        this.errands = errands;
    }

    void read(ToRegion.Read read) {
        errands.add(List.of(read.area()), () -> {
            String damage = damageIn(List.of(read.area()));
            tenure.post.send(
                    damage == null
                            ? new ToDesk.Tiles(read.ticket(), read.area(), land.read(read.area(), read.layer()))
                            : new ToDesk.Failed(read.ticket(), damage));
        });
    }

    /** A part is done once, however often it is asked for, and whichever tenure it was asked of. */
    void write(ToRegion.Write write) {
        Part part = write.part();
        LongList tickets = underWay.computeIfAbsent(part.id(), id -> new LongArrayList());
        tickets.add(write.ticket());
        if (tickets.size() > 1) {
            return;
        }
        if (write.mayRepeat()) {
            tenure.post.send(new ToStorage.Verify(tenure.pos, part));
        } else {
            carryOut(part);
        }
    }

    void take(ToRegion.Verified verified) {
        Part part = verified.part();
        if (verified.due()) {
            carryOut(part);
        } else {
            // How many tiles it set is not on record, so this is the most that it can have.
            long tiles = part.strokes().stream()
                    .mapToLong(stroke -> stroke.area().tileCount())
                    .sum();
            answer(part, tiles, null);
        }
    }

    boolean isUnderWay() {
        return !underWay.isEmpty();
    }

    /** The whole part goes into one commit, along with the note that it is done. */
    private void carryOut(Part part) {
        Set<Area> chunks = chunksUnder(part.strokes());
        errands.add(chunks, () -> {
            var cause = new Journal.Cause(part.author(), 0, part.operation(), part.restores());
            long tiles = part.strokes().stream()
                    .mapToLong(stroke -> draw(cause, stroke))
                    .sum();
            String damage = damageIn(chunks);
            journal.finishPart(part.id());
            journal.whenDurable(() -> answer(part, tiles, damage));
        });
    }

    private void answer(Part part, long tiles, @Nullable String damage) {
        for (long ticket : underWay.remove(part.id())) {
            tenure.post.send(
                    damage == null
                            ? new ToDesk.Written(ticket, tiles)
                            : new ToDesk.Failed(ticket, damage + " The rest was done."));
        }
    }

    /** Returns how many tiles it set. */
    private long draw(Journal.Cause cause, Stroke stroke) {
        List<Area> areas = stroke.onlyOver() == Stroke.ANYTHING ? List.of(stroke.area()) : runsUnder(stroke);
        areas.forEach(area -> journal.write(cause, area, stroke.layer(), stroke.tile()));
        return areas.stream().mapToLong(Area::tileCount).sum();
    }

    /** The runs of tiles that nobody has changed since the stroke was planned. */
    private List<Area> runsUnder(Stroke stroke) {
        Area area = stroke.area();
        char[] ids = land.read(area, stroke.layer());
        var runs = new ArrayList<Area>();
        for (int row = 0; row < area.height(); row++) {
            int start = 0;
            for (int column = 0; column <= area.width(); column++) {
                if (column == area.width() || ids[row * area.width() + column] != stroke.onlyOver()) {
                    if (column > start) {
                        runs.add(new Area(area.x() + start, area.y() + row, column - start, 1));
                    }
                    start = column + 1;
                }
            }
        }
        return runs;
    }

    static Set<Area> chunksUnder(List<Stroke> strokes) {
        var chunks = new LinkedHashSet<Area>();
        strokes.forEach(stroke -> stroke.area().chunks().forEach(pos -> chunks.add(pos.area())));
        return chunks;
    }

    private @Nullable String damageIn(Collection<Area> areas) {
        for (Area area : areas) {
            for (ChunkPos pos : area.chunks()) {
                if (land.plot(pos).isUnreadable()) {
                    return "Chunk %d,%d could not be read from storage. The server's log says why."
                            .formatted(pos.x(), pos.y());
                }
            }
        }
        return null;
    }
}
