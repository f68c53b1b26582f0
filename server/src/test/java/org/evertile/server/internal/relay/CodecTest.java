package org.evertile.server.internal.relay;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.List;
import org.evertile.protocol.message.ClientMessage;
import org.evertile.protocol.message.Direction;
import org.evertile.protocol.message.Refusal;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.server.internal.mail.Frame;
import org.evertile.server.internal.mail.GatewayId;
import org.evertile.server.internal.mail.RegionPos;
import org.evertile.server.internal.mail.Seat;
import org.evertile.server.internal.mail.ToDesk;
import org.evertile.server.internal.mail.ToGateway;
import org.evertile.server.internal.mail.ToRegion;
import org.evertile.server.internal.mail.ToRoster;
import org.evertile.server.internal.mail.Topic;
import org.evertile.server.internal.mail.Traveller;
import org.evertile.server.internal.mail.Version;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.coordinates.Position;
import org.evertile.world.internal.store.Part;
import org.evertile.world.internal.store.Role;
import org.evertile.world.internal.store.Stroke;
import org.junit.jupiter.api.Test;

class CodecTest {
    private static final RegionPos REGION = new RegionPos(-4_194_304, 4_194_303);
    private static final Seat SEAT = new Seat(new GatewayId(7, 1), 99);

    private final Codec codec = new Codec();
    private final Batch batch = new Batch(Unpooled.buffer());

    @Test
    void lettersComeBackAsTheyWent() {
        var identity = new Traveller.Identity(5, "Zoë 🙂", SEAT, false);
        var far = new Position((long) Integer.MIN_VALUE * Grid.UNITS_PER_TILE, -1);
        var part = new Part(1, 2, -1, true, List.of(new Stroke(new Area(-3, 4, 5, 6), 2, 65_535, Stroke.ANYTHING)));
        List<Letter> letters = List.of(
                new Letter.ForRegion(
                        REGION,
                        Long.MAX_VALUE,
                        new ToRegion.Arrive(Traveller.entering(identity, Role.GUEST, far), null)),
                new Letter.ForRegion(
                        REGION,
                        1,
                        new ToRegion.Act(
                                10, SEAT, 1, Long.MIN_VALUE, true, new ClientMessage.Move(1, Direction.EAST, 3))),
                new Letter.ForRegion(REGION, 1, new ToRegion.Write(3, part, true)),
                new Letter.ForRegion(REGION, 1, new ToRegion.Watch(Topic.of(new ChunkPos(-1, 0)), REGION)),
                new Letter.ForGateway(1, new ToGateway.Answer(99, new ServerMessage.Refused(4, Refusal.CLAIMED, ""))),
                new Letter.ForRoster(2, new ToRoster.Left(SEAT, 5, null)),
                new Letter.Refresh());

        assertEquals(letters, thereAndBack(letters));
    }

    @Test
    void soDoArrays() {
        char[] ids = {0, 1, 300, 65_535};
        byte[] bytes = {0, -1, 127};

        List<Letter> back = thereAndBack(List.of(
                new Letter.ForDesk(new ToDesk.Tiles(1, new Area(0, 0, 2, 2), ids)),
                new Letter.ForGateway(0, new ToGateway.Broadcast(bytes))));

        assertArrayEquals(ids, ((ToDesk.Tiles) ((Letter.ForDesk) back.get(0)).message()).ids());
        assertArrayEquals(bytes, ((ToGateway.Broadcast) ((Letter.ForGateway) back.get(1)).message()).bytes());
    }

    @Test
    void aFrameCrossesOnceForAllWhoWatchOnANode() {
        var frame =
                new Frame.Snapshot(Topic.of(new ChunkPos(0, 0)), new Version(1, 2), 3, new byte[1000], 4, new byte[0]);

        List<Letter> back = thereAndBack(List.of(
                new Letter.ForGateway(0, frame),
                new Letter.ForRegion(REGION, 1, frame),
                new Letter.ForGateway(1, frame)));

        assertTrue(batch.bytes.writerIndex() < 1100);
        assertSame(((Letter.ForGateway) back.get(0)).message(), ((Letter.ForGateway) back.get(2)).message());
        assertSame(((Letter.ForGateway) back.get(0)).message(), ((Letter.ForRegion) back.get(1)).message());
    }

    private List<Letter> thereAndBack(List<Letter> letters) {
        letters.forEach(letter -> codec.write(batch, letter));
        var in = new Batch(batch.bytes);
        var back = new ArrayList<Letter>();
        while (in.bytes.isReadable()) {
            back.add(new Codec().read(in));
        }
        return back;
    }
}
