package org.evertile.server.internal.region;

import it.unimi.dsi.fastutil.objects.Reference2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.objects.Reference2IntMap;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.evertile.server.internal.mail.Shelf;
import org.evertile.server.internal.mail.ToStorage;
import org.evertile.server.internal.mail.Volume;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.internal.store.Edit;
import org.evertile.world.internal.store.StoredChunk;
import org.jspecify.annotations.Nullable;

/**
 * The only way that a region's tiles change, and that its mods' tables are saved. Watchers see a change at once; its author hears of it once it is on disk.
 *
 * <p>One commit is under way at a time. What is edited meanwhile goes into the next, so a slow disk makes commits
 * larger, not more numerous.
 */
final class Journal {
    /** Past this many edits that wait for the disk, new ones are refused. */
    private static final int MAX_BACKLOG = 8192;

    /** What the history says of an edit besides its tiles. */
    record Cause(long author, long request, long operation, boolean restores) {
        static Cause player(long account, long request) {
            return new Cause(account, request, 0, false);
        }
    }

    private static final class Page {
        final List<Edit> edits = new ArrayList<>();
        final Reference2IntLinkedOpenHashMap<Plot> editsByPlot = new Reference2IntLinkedOpenHashMap<>();
        final List<Long> finishedParts = new ArrayList<>();
        final List<Runnable> acknowledgements = new ArrayList<>();

        /** Only the latest of each. */
        final Map<Title, ToStorage.Shelved> tables = new LinkedHashMap<>();

        boolean isEmpty() {
            return acknowledgements.isEmpty() && edits.isEmpty() && tables.isEmpty();
        }
    }

    private final Tenure tenure;
    private final Land land;
    private Page open = new Page();
    private @Nullable Page committing;

    Journal(Tenure tenure, Land land) {
        this.tenure = tenure;
        this.land = land;
    }

    /** Fills a loaded area of the region's own, but for any chunk that is unreadable. */
    void write(Cause cause, Area area, int layer, int tile) {
        for (ChunkPos pos : area.chunks()) {
            Plot plot = land.plot(pos);
            if (plot.isUnreadable()) {
                continue;
            }
            Area part = Objects.requireNonNull(area.intersection(pos.area()));
            char[] before = land.read(part, layer);
            land.fill(plot, part, layer, tile);
            open.edits.add(new Edit(
                    tenure.epoch,
                    tenure.nextCounter(),
                    tenure.timeMillis,
                    cause.author(),
                    cause.operation(),
                    cause.restores(),
                    part,
                    layer,
                    before,
                    tile,
                    cause.request()));
            open.editsByPlot.addTo(plot, 1);
            plot.uncommittedEdits++;
        }
    }

    /** Returns false if it takes the place of an earlier version in the same commit. */
    boolean shelve(Shelf shelf, Volume volume) {
        return open.tables.put(new Title(shelf, volume.mod()), new ToStorage.Shelved(shelf, volume)) == null;
    }

    void finishPart(long id) {
        open.finishedParts.add(id);
    }

    /** Runs the acknowledgement once all that has been written so far is on disk. */
    void whenDurable(Runnable acknowledgement) {
        open.acknowledgements.add(acknowledgement);
    }

    void commit() {
        if (committing != null || open.isEmpty()) {
            return;
        }
        List<StoredChunk> chunks = open.editsByPlot.keySet().stream()
                .flatMap(plot -> plot.takeIfDue(tenure.epoch).stream())
                .toList();
        tenure.post.send(new ToStorage.Commit(
                tenure.pos, tenure.epoch, chunks, open.edits, open.finishedParts, List.copyOf(open.tables.values())));
        committing = open;
        open = new Page();
    }

    void committed() {
        Page durable = Objects.requireNonNull(committing, "no commit was under way");
        committing = null;
        for (Reference2IntMap.Entry<Plot> edits : durable.editsByPlot.reference2IntEntrySet()) {
            edits.getKey().uncommittedEdits -= edits.getIntValue();
        }
        durable.acknowledgements.forEach(Runnable::run);
    }

    boolean isFull() {
        return open.edits.size() >= MAX_BACKLOG;
    }

    int backlog() {
        return open.edits.size() + (committing == null ? 0 : committing.edits.size());
    }

    boolean isSaved() {
        return committing == null && open.isEmpty();
    }
}
