package org.evertile.server.internal.relay;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LinkTest {
    private final List<byte[]> eastward = new ArrayList<>();
    private final List<byte[]> westward = new ArrayList<>();
    private final Link west = new Link(1, eastward::add);
    private final Link east = new Link(2, westward::add);

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5})
    void batchesOfAnySizeArriveOnceAndInOrderThoughParcelsAreLostRepeatedAndShuffled(long seed) {
        var random = new Random(seed);
        var sent = new ArrayList<Integer>();
        var received = new ArrayList<Integer>();
        for (int tick = 0; tick < 1000; tick++) {
            if (tick < 200) {
                var batch = new byte[1 + random.nextInt(tick % 50 == 0 ? 3 * Cluster.MAX_PARCEL_BYTES : 100)];
                random.nextBytes(batch);
                sent.add(Arrays.hashCode(batch));
                west.send(Unpooled.wrappedBuffer(batch));
            }
            west.flush();
            east.flush();
            carryBadly(
                    eastward,
                    random,
                    parcel ->
                            east.receive(parcel, batch -> received.add(Arrays.hashCode(ByteBufUtil.getBytes(batch)))));
            carryBadly(westward, random, parcel -> west.receive(parcel, batch -> received.add(0)));
        }

        assertEquals(sent, received);
        assertEquals(0, west.silentTicks());
    }

    @Test
    void aTickIsOneParcelAndAQuietLinkSendsNothing() {
        west.send(Unpooled.wrappedBuffer(new byte[5000]));
        west.flush();
        east.receive(eastward.get(0), batch -> {});
        east.flush();
        west.receive(westward.get(0), batch -> {});
        for (int tick = 0; tick < 100; tick++) {
            west.flush();
            east.flush();
        }

        assertEquals(List.of(1, 1), List.of(eastward.size(), westward.size()));
    }

    private static void carryBadly(List<byte[]> parcels, Random random, Consumer<byte[]> receiver) {
        Collections.shuffle(parcels, random);
        parcels.removeIf(parcel -> {
            assertTrue(parcel.length <= Cluster.MAX_PARCEL_BYTES);
            if (random.nextInt(3) > 0) {
                receiver.accept(parcel);
            }
            return random.nextInt(4) > 0;
        });
    }
}
