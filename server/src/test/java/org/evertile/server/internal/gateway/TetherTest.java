package org.evertile.server.internal.gateway;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.util.List;
import org.evertile.protocol.message.ClientMessage;
import org.evertile.protocol.message.Refusal;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.server.internal.mail.GatewayId;
import org.evertile.server.internal.mail.Intent;
import org.evertile.server.internal.mail.RecordingPost;
import org.evertile.server.internal.mail.Seat;
import org.evertile.server.internal.mail.ToGateway;
import org.evertile.server.internal.mail.ToRegion;
import org.evertile.server.internal.mail.Traveller;
import org.evertile.world.coordinates.Position;
import org.evertile.world.internal.store.Role;
import org.junit.jupiter.api.Test;

class TetherTest {
    private static final Traveller.Identity ANN = new Traveller.Identity(1, "ann", new Seat(new GatewayId(0), 1), true);
    private static final long FAR = 1_000_000;

    private final RecordingPost post = new RecordingPost();
    private final Traveller ann = Traveller.entering(ANN, Role.PLAYER, new Position(0, 0));
    private final Tether tether = new Tether(ann, 0, post);

    @Test
    void aRetryThatALateRefusalHasOvertakenIsNotSentAgain() {
        var refusal = new ServerMessage.Refused(7, Refusal.TOO_FAR, "");
        tether.send(new Intent.Input(new ClientMessage.Dig(7, 0, 0, 1)));
        tether.follow(new ToGateway.Progress(1, ann.hop() + 1, 1, 0, 0, null));
        assertNull(tether.take(new ToGateway.Verdict(1, 1, false)));
        assertFalse(tether.believes(refusal));
        assertEquals(refusal, tether.take(new ToGateway.Verdict(1, 2, false)));
        int sentBefore = post.all(ToRegion.Act.class).size();

        tether.follow(new ToGateway.Progress(1, ann.hop() + 2, 1, 0, 0, null));

        assertEquals(
                List.of(new ToRegion.Act(ANN.entity(), ANN.seat(), 2, 2, false, new Intent.Promote(Role.PLAYER))),
                post.all(ToRegion.Act.class).stream().skip(sentBefore).toList());
    }

    @Test
    void anEarlierSelfThatReportsIsEvicted() {
        tether.follow(new ToGateway.Progress(1, 3, 0, FAR, 0, null));

        assertFalse(tether.follow(new ToGateway.Progress(1, 1, 0, 0, 0, null)));

        assertEquals(List.of(new ToRegion.Evict(ANN.seat(), 3)), post.all(ToRegion.Evict.class));
    }

    @Test
    void anEarlierSelfThatReportedFirstIsEvictedToo() {
        tether.mend();
        tether.follow(new ToGateway.Progress(1, 1, 0, 0, 0, null));

        tether.follow(new ToGateway.Progress(1, 3, 0, FAR, 0, null));

        assertEquals(List.of(new ToRegion.Evict(ANN.seat(), 3)), post.all(ToRegion.Evict.class));
    }
}
