package org.evertile.server.internal.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.evertile.server.internal.rules.EntityIds;
import org.evertile.world.chunk.Chunk;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.coordinates.TilePos;
import org.evertile.world.internal.encoding.ChunkCodec;
import org.evertile.world.internal.store.Edit;

/** What is on disk at one moment, to be held against the ledger. */
final class StoredWorld {
    private final Server server;
    private final Ledger ledger;
    private final Map<ChunkPos, Chunk> chunks = new HashMap<>();

    StoredWorld(Server server, Ledger ledger) {
        this.server = server;
        this.ledger = ledger;
    }

    int tile(int x, int y, int layer) {
        return chunk(ChunkPos.of(new TilePos(x, y))).get(Grid.placeOf(x, y), layer);
    }

    void check() {
        var history = new LinkedHashMap<ChunkPos, List<Edit>>();
        ledger.chunks()
                .forEach(pos -> history.put(pos, server.disk.real.history().of(pos)));
        history.forEach(this::checkThatReplayGivesContent);
        checkThatEachEditIsThereOnce(
                history.values().stream().flatMap(List::stream).toList());
        ledger.plans().forEach(plan -> plan.check(history::get));
        ledger.entries().stream().filter(entry -> entry.acknowledged).forEach(this::checkThatItStands);
    }

    private void checkThatReplayGivesContent(ChunkPos pos, List<Edit> edits) {
        Chunk replayed = generate(pos);
        for (Edit edit : edits) {
            Area area = edit.area();
            for (int i = 0; i < edit.before().length; i++) {
                int place = Grid.placeOf(area.x() + i % area.width(), area.y() + i / area.width());
                Invariant.HISTORY_IS_TRUE.require(
                        replayed.set(place, edit.layer(), edit.after()) == edit.before()[i],
                        () -> edit + " does not follow from the edits before it");
            }
        }
        Invariant.HISTORY_IS_TRUE.require(
                Arrays.equals(ChunkCodec.encode(replayed), ChunkCodec.encode(chunk(pos))),
                () -> pos + " is not what its history makes it");
    }

    private void checkThatEachEditIsThereOnce(List<Edit> history) {
        var unexplained = new ArrayList<Ledger.Change>();
        for (Edit edit : history) {
            if (edit.operation() == 0) {
                long author = EntityIds.ofPlayer(edit.author());
                unexplained.add(new Ledger.Change(author, edit.area(), edit.layer(), edit.after()));
            }
        }
        for (Ledger.Entry entry : ledger.entries()) {
            if (entry.acknowledged && entry.change.author() != Ledger.DESK) {
                Invariant.NOTHING_ACKNOWLEDGED_IS_LOST.require(
                        unexplained.remove(entry.change),
                        () -> "the history lacks %s, acknowledged at tick %d"
                                .formatted(entry.change, entry.settledTick));
            }
        }
        ledger.entries().stream()
                .filter(entry -> !entry.acknowledged)
                .forEach(entry -> unexplained.remove(entry.change));
        Invariant.HISTORY_IS_TRUE.require(
                unexplained.isEmpty(), () -> "refused, never asked for, or made twice: " + unexplained);
    }

    /** Each of its tiles must be as it left it, or as another change left it that may have come later. */
    private void checkThatItStands(Ledger.Entry acknowledged) {
        Ledger.Change change = acknowledged.change;
        for (TilePos at : Playground.tilesIn(change.area())) {
            int found = tile(at.x(), at.y(), change.layer());
            Invariant.NOTHING_ACKNOWLEDGED_IS_LOST.require(
                    found == change.tile() || mayHaveReplaced(acknowledged, at.x(), at.y(), found),
                    () -> "%s has tile %d, which nobody put there after %s".formatted(at, found, change));
        }
    }

    private boolean mayHaveReplaced(Ledger.Entry earlier, int x, int y, int tile) {
        for (Ledger.Entry other : ledger.entries()) {
            if (other.change.tile() == tile
                    && other.change.layer() == earlier.change.layer()
                    && other.change.area().contains(x, y)
                    && other.settledTick >= earlier.askedTick) {
                return true;
            }
        }
        return false;
    }

    private Chunk chunk(ChunkPos pos) {
        return chunks.computeIfAbsent(pos, key -> {
            byte[] content = server.disk.real.loadChunk(pos);
            return content == null
                    ? generate(pos)
                    : ChunkCodec.decode(pos, content, server.world.catalog().layerCount());
        });
    }

    private Chunk generate(ChunkPos pos) {
        var chunk = new Chunk(pos, server.world.catalog().layerCount());
        server.world.generator().generate(chunk, server.world.catalog().schema());
        return chunk;
    }
}
