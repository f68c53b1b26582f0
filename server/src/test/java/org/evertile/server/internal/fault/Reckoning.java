package org.evertile.server.internal.fault;

import static java.util.stream.Collectors.groupingBy;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.evertile.server.internal.fault.Roofer.Answer;
import org.evertile.server.internal.fault.Roofer.Receipt;
import org.evertile.world.chunk.Chunk;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.coordinates.TilePos;
import org.evertile.world.internal.encoding.ChunkCodec;
import org.evertile.world.internal.store.Edit;
import org.evertile.world.internal.store.Store;
import org.evertile.world.internal.store.Stores;
import org.evertile.world.tile.Schema;

/**
 * Checks a world that is at rest against its own history, which covers the bots' edits too, and the history against the
 * roofers' receipts.
 */
final class Reckoning {
    /** The bots' scene, and far around it. */
    static final Area FIELD = new Area(-256, -256, 512, 512);

    private static final List<String> LAYERS = List.of("ground", "floor", "object", "roof");

    private record Deed(long author, TilePos at, boolean digs) {}

    private record Request(long author, long request) {}

    private final Store store;
    private final Map<Deed, Integer> stored = new HashMap<>();
    private final Set<Request> requests = new HashSet<>();

    private Reckoning(Store store) {
        this.store = store;
    }

    /** Returns how many edits of players the history holds. */
    static int check(String world, Admin admin, List<Receipt> receipts) throws IOException {
        try (Store store = Stores.snapshot(world)) {
            var reckoning = new Reckoning(store);
            for (ChunkPos pos : store.storedChunks(FIELD, Integer.MAX_VALUE)) {
                reckoning.compare(reckoning.replay(pos), admin);
            }
            reckoning.compare(receipts);
            return reckoning.requests.size();
        }
    }

    /** An edit that was lost or overwritten leaves a gap before the next one. */
    private Chunk replay(ChunkPos pos) {
        var chunk = new Chunk(pos, LAYERS.size());
        long epoch = 0;
        for (Edit edit : store.history().of(pos)) {
            TilePos at = new TilePos(edit.area().x(), edit.area().y());
            assertTrue(edit.epoch() >= epoch, () -> "An earlier owner wrote after a later one: " + edit);
            assertEquals(
                    chunk.get(Grid.placeOf(at.x(), at.y()), edit.layer()),
                    edit.before()[0],
                    () -> "A gap before " + edit);
            epoch = edit.epoch();
            chunk.fill(edit.area(), edit.layer(), edit.after());
            if (edit.operation() == 0) {
                assertTrue(requests.add(new Request(edit.author(), edit.request())), () -> "Made twice: " + edit);
                stored.merge(new Deed(edit.author(), at, edit.after() == 0), 1, Integer::sum);
            }
        }
        return chunk;
    }

    private void compare(Chunk replayed, Admin admin) throws IOException {
        ChunkPos pos = replayed.pos();
        Chunk onDisk = ChunkCodec.decode(pos, store.loadChunk(pos), LAYERS.size());
        Schema schema = store.info().schema();
        for (int layer = 0; layer < LAYERS.size(); layer++) {
            List<String> served = admin.tiles(pos.area(), LAYERS.get(layer));
            for (int place = 0; place < served.size(); place++) {
                int tile = replayed.get(place, layer);
                if (onDisk.get(place, layer) != tile
                        || !served.get(place).equals(schema.palette().name(tile))) {
                    fail("Place %s of layer %s in %s is %s by its history, %s as stored and %s as served."
                            .formatted(place, layer, pos, tile, onDisk.get(place, layer), served.get(place)));
                }
            }
        }
    }

    /** What was acknowledged is there once, what was refused is not, and what had no answer may be. */
    private void compare(List<Receipt> receipts) {
        var accounts = new HashMap<String, Long>();
        Function<Receipt, Deed> deedOf = receipt -> new Deed(
                accounts.computeIfAbsent(
                        receipt.author(), name -> store.accounts().named(name).id()),
                receipt.at(),
                receipt.digs());
        receipts.stream().collect(groupingBy(deedOf)).forEach((deed, alike) -> {
            long done =
                    alike.stream().filter(each -> each.answer() == Answer.DONE).count();
            long open =
                    alike.stream().filter(each -> each.answer() == Answer.NONE).count();
            int found = stored.getOrDefault(deed, 0);
            assertTrue(
                    found >= done && found <= done + open,
                    () -> "The history has %s %s times, but the receipts are %s.".formatted(deed, found, alike));
        });
    }
}
