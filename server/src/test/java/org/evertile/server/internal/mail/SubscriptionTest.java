package org.evertile.server.internal.mail;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SubscriptionTest {
    private static final Topic TOPIC = new Topic(Topic.Kind.CHUNK, -1, 9);

    private final Queue<Consumer<Post>> requests = new ArrayDeque<>();
    private final Subscription subscription = new Subscription(TOPIC, new GatewayId(0), new Postbag(requests));

    @Test
    void deltasCountOnlyOnTopOfASnapshotAndOnlyOnce() {
        assertFalse(subscription.accept(delta(1, 4, 5)));
        assertTrue(subscription.accept(snapshot(1, 5)));
        assertTrue(subscription.accept(delta(1, 5, 8)));
        assertFalse(subscription.accept(delta(1, 5, 8)));
        assertFalse(subscription.accept(snapshot(1, 5)));

        assertEquals(1, requests.size());
    }

    @ParameterizedTest(name = "the next delta is of epoch {0}")
    @ValueSource(longs = {1, 2})
    void aGapOrANewOwnerAsksForOneSnapshot(long epoch) {
        subscription.accept(snapshot(1, 5));

        assertFalse(subscription.accept(delta(epoch, 8, 9)));
        assertFalse(subscription.accept(delta(epoch, 9, 10)));

        assertEquals(2, requests.size());
        assertFalse(subscription.isAt(snapshot(epoch, 10)));
        assertTrue(subscription.accept(snapshot(epoch, 10)));
    }

    private static Frame.Snapshot snapshot(long epoch, long counter) {
        return new Frame.Snapshot(TOPIC, new Version(epoch, counter), 0, new byte[0], 0, new byte[0]);
    }

    private static Frame.Delta delta(long epoch, long previous, long counter) {
        return new Frame.Delta(TOPIC, new Version(epoch, previous), new Version(epoch, counter), 0, new byte[0], null);
    }
}
