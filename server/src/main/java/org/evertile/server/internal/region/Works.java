package org.evertile.server.internal.region;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.evertile.server.internal.mail.ToDesk;
import org.evertile.server.internal.mail.ToRegion;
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

    /** The whole part goes into one commit, along with the note that it is done. */
    void write(ToRegion.Write write) {
        Part part = write.part();
        Set<Area> chunks = chunksUnder(part);
        errands.add(chunks, () -> {
            var cause = new Journal.Cause(part.author(), part.operation(), part.restores());
            long tiles = part.strokes().stream()
                    .mapToLong(stroke -> draw(cause, stroke))
                    .sum();
            String damage = damageIn(chunks);
            ToDesk answer = damage == null
                    ? new ToDesk.Written(write.ticket(), tiles)
                    : new ToDesk.Failed(write.ticket(), damage + " The rest was done.");
            journal.finishPart(part.id());
            journal.whenDurable(() -> tenure.post.send(answer));
        });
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

    private static Set<Area> chunksUnder(Part part) {
        var chunks = new LinkedHashSet<Area>();
        part.strokes().forEach(stroke -> stroke.area().chunks().forEach(pos -> chunks.add(pos.area())));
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
