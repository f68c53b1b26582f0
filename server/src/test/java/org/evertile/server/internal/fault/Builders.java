package org.evertile.server.internal.fault;

import static org.evertile.server.internal.fault.Patience.patiently;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.evertile.protocol.client.Connection;
import org.evertile.protocol.client.Connector;
import org.evertile.protocol.client.ServerAddress;
import org.evertile.protocol.message.ClientMessage.Join;
import org.evertile.protocol.message.Operator;
import org.evertile.protocol.message.Refusal;
import org.evertile.world.coordinates.TilePos;

/** Builders at work on real sockets, from when this is made until it is closed. */
final class Builders implements AutoCloseable {
    /** The latest words for each kind of refusal, and why connections ended. */
    record News(Map<Refusal, String> refusals, List<String> drops) {}

    private static final int COUNT = 24;

    final News news = new News(new ConcurrentHashMap<>(), new CopyOnWriteArrayList<>());
    private final Connector connector = new Connector(1);
    private final Ledger ledger;

    /** The same accounts each time. Returns once all have joined and edits are being acknowledged. */
    Builders(ServerProcess server, Ledger ledger, SplittableRandom random) {
        this.ledger = ledger;
        try {
            IntStream.range(0, COUNT)
                    .mapToObj(index -> start(server.address(), index, random.split()))
                    .toList()
                    .forEach(CompletableFuture::join);
            awaitAcknowledgements(COUNT);
        } catch (RuntimeException e) {
            close();
            throw new AssertionError("The builders could not start. The server said:\n" + server.log(), e);
        }
    }

    void awaitAcknowledgements(int more) {
        long target = ledger.acknowledged() + more;
        patiently("edits are acknowledged").until(() -> ledger.acknowledged() >= target);
    }

    void awaitAllDropped() {
        patiently("the builders are dropped").until(() -> news.drops().size() == COUNT);
    }

    @Override
    public void close() {
        connector.close();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Closing the connector ends the beats.
    private CompletableFuture<Connection> start(ServerAddress address, int index, SplittableRandom random) {
        var builder = new Builder(ledger, random, news);
        var operator = new Operator(ServerProcess.TOKEN, true, startOf(index, random));
        var join = new Join("builder-" + index, "a-token-that-was-made-up-by-builder-" + index, List.of(), operator);
        int firstBeat = random.nextInt(Builder.BEAT_MILLIS);
        // With a fixed rate, a stall would be followed by a burst past the limit on edits.
        connector
                .executor()
                .scheduleWithFixedDelay(builder::beat, firstBeat, Builder.BEAT_MILLIS, TimeUnit.MILLISECONDS);
        return connector.join(address, join, builder);
    }

    /** Two in three start on a region's border, so that edits and builders cross it even in a short round. */
    private static TilePos startOf(int index, SplittableRandom random) {
        int edge = Ledger.FIELD.width() / 2;
        return new TilePos(
                index % 3 == 0 ? 0 : random.nextInt(-edge, edge), index % 3 == 1 ? 0 : random.nextInt(-edge, edge));
    }
}
