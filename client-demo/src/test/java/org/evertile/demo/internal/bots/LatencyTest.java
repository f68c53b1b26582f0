package org.evertile.demo.internal.bots;

import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.evertile.protocol.client.Connector;
import org.evertile.protocol.client.ServerAddress;
import org.evertile.protocol.message.ClientMessage;
import org.evertile.protocol.message.ClientMessage.Move;
import org.evertile.protocol.message.Direction;
import org.evertile.protocol.testing.ScriptedServer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class LatencyTest {
    private static final long MILLIS = 1_000_000;

    private final Tally tally = new Tally();
    private final List<ClientMessage> heard = new CopyOnWriteArrayList<>();
    private final ScriptedServer server =
            new ScriptedServer(peer -> new Puppet(peer, Puppet.Fault.NONE).andThen(heard::add));
    private final ServerAddress address = ServerAddress.parse(server.url("tcp"));

    @AfterEach
    void close() {
        server.close();
    }

    @Test
    void whenTheBotsThemselvesStallEveryMissedBeatIsSentAndTimedFromWhenItWasDue() {
        var plan = new Plan(List.of(address), 1, Scene.JITTER, Duration.ZERO, Duration.ZERO, Duration.ZERO, 1, 1, null);
        try (var swarm = new Swarm(plan, tally)) {
            assertTrue(swarm.join(0).join());

            swarm.forEach(bot -> {
                long stall = System.nanoTime();
                tally.moves().measure(stall, Duration.ofMillis(500));
                await().until(() -> System.nanoTime() - stall > 500 * MILLIS);
            });

            await().until(() -> tally.moves().acceptedCount() == 10);
            assertTrue(tally.moves().latency().max() >= 450);
        }
    }

    @Test
    void movesPastTheServersLimitAreHeldBackAndCountedAllTheSame() {
        try (var connector = new Connector(1)) {
            var inputs = new Inputs(
                    connector.join(address, "bot", (from, message) -> {}).join(), tally);
            tally.moves().measure(0, Duration.ofSeconds(1));

            for (int i = 0; i < 300; i++) {
                inputs.move(Direction.EAST, 0);
            }
            inputs.onMoved(200, 100 * MILLIS);
            assertEquals(100, tally.moves().unansweredCount());
            inputs.move(Direction.WEST, 0);
            inputs.onMoved(201, 900 * MILLIS);

            await().until(() -> heard.contains(new Move(201, Direction.WEST, 0)));
            assertEquals(301, tally.moves().acceptedCount());
            assertEquals(100, tally.moves().latency().p50(), 1);
            assertEquals(900, tally.moves().latency().p99(), 1);
        }
    }
}
