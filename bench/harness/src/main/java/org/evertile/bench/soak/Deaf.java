package org.evertile.bench.soak;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import org.evertile.protocol.internal.wire.Wire;
import org.evertile.protocol.message.ClientMessage;
import org.evertile.protocol.message.ClientMessage.Join;
import org.evertile.protocol.message.Operator;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.coordinates.TilePos;

/** A player among the bots who asks for much and reads nothing, and comes back when dropped, until interrupted. */
record Deaf(Plan plan, Subject server, int number, Tally tally) implements Runnable {
    private static final int CHUNK_RADIUS = 2;
    private static final int MILLIS_BETWEEN_REQUESTS = 250;
    /** About as long as the server puts up with one who does not read. */
    private static final int LONGEST_FIRST_WAIT_MILLIS = 30_000;

    @Override
    public void run() {
        var random = new SplittableRandom(number);
        try {
            // Or all would be full at one moment and all be empty at another, and the samples would swing with them.
            Thread.sleep(random.nextInt(LONGEST_FIRST_WAIT_MILLIS));
            while (true) {
                stayUntilDropped(plan.somewhereAmongTheBots(random));
                Thread.sleep(MILLIS_BETWEEN_REQUESTS);
            }
        } catch (InterruptedException over) {
            Thread.currentThread().interrupt();
        }
    }

    private void stayUntilDropped(TilePos at) throws InterruptedException {
        try (var caller = new Caller(server.gamePort, number)) {
            caller.join(new Join("deaf-" + number, Caller.TOKEN, List.of(), new Operator(server.token, true, at)));
            tally.dropped(askUntilDropped(caller, at));
        } catch (IOException e) {
            tally.failed(e);
        }
    }

    // The news alone would take many minutes to fill the kernel's buffers, and until then costs the server nothing.
    private static Duration askUntilDropped(Caller caller, TilePos at) throws InterruptedException {
        var requests = new ByteArrayOutputStream();
        for (int dy = -CHUNK_RADIUS; dy <= CHUNK_RADIUS; dy++) {
            for (int dx = -CHUNK_RADIUS; dx <= CHUNK_RADIUS; dx++) {
                requests.writeBytes(
                        Wire.encode(new ClientMessage.WantChunk(Grid.chunkOf(at.x()) + dx, Grid.chunkOf(at.y()) + dy)));
            }
        }
        long start = System.nanoTime();
        try {
            while (true) {
                Thread.sleep(MILLIS_BETWEEN_REQUESTS);
                caller.write(requests.toByteArray());
            }
        } catch (IOException dropped) {
            return Duration.ofNanos(System.nanoTime() - start);
        }
    }
}
