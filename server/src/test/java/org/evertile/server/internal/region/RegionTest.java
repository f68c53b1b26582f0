package org.evertile.server.internal.region;

import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.netty.buffer.Unpooled;
import java.util.List;
import java.util.Set;
import org.evertile.protocol.internal.wire.Wire;
import org.evertile.protocol.message.ClientMessage;
import org.evertile.protocol.message.Direction;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.server.internal.catalog.Catalog;
import org.evertile.server.internal.catalog.TileSet;
import org.evertile.server.internal.mail.Frame;
import org.evertile.server.internal.mail.GatewayId;
import org.evertile.server.internal.mail.RecordingPost;
import org.evertile.server.internal.mail.RegionPos;
import org.evertile.server.internal.mail.Seat;
import org.evertile.server.internal.mail.ToGateway;
import org.evertile.server.internal.mail.ToRegion;
import org.evertile.server.internal.mail.Topic;
import org.evertile.server.internal.mail.Traveller;
import org.evertile.server.internal.rules.Gait;
import org.evertile.server.internal.rules.Spawn;
import org.evertile.server.internal.rules.Walk;
import org.evertile.world.coordinates.Position;
import org.evertile.world.coordinates.TilePos;
import org.evertile.world.tile.Palette;
import org.evertile.world.tile.Schema;
import org.junit.jupiter.api.Test;

/** What one region does when its mail is lost or repeated, and when an entity's owner forgets it. */
class RegionTest {
    private static final RegionPos HERE = new RegionPos(0, 0);
    private static final RegionPos EAST = new RegionPos(1, 0);
    private static final Spawn SPAWN = new Spawn(new TilePos(0, 0), 0);
    private static final GatewayId GATEWAY = new GatewayId(0);
    private static final Traveller.Identity ANN = new Traveller.Identity(1, "ann", new Seat(GATEWAY, 1), true);

    private final Catalog catalog = Catalog.bind(TileSet.load(null), new Schema(List.of(), Palette.of(List.of())));
    private final RecordingPost post = new RecordingPost();
    private final Region region = new Region(HERE, 1, catalog, SPAWN, post);
    private long tick;

    @Test
    void aHandOverIsRepeatedUntilItIsAcknowledged() {
        region.deliver(arrival(7, 511));
        region.deliver(
                new ToRegion.Act(ANN.entity(), ANN.seat(), 1, 1, false, new ClientMessage.Move(1, Direction.EAST, 0)));
        step(70);
        List<ToRegion.Arrive> handOvers = post.all(ToRegion.Arrive.class);
        assertEquals(3, handOvers.size());
        assertEquals(1, Set.copyOf(handOvers).size());
        assertEquals(0, region.census().entities());

        region.deliver(
                new ToRegion.Received(ANN.seat(), handOvers.get(0).traveller().hop()));
        step(70);

        assertEquals(handOvers, post.all(ToRegion.Arrive.class));
    }

    @Test
    void aRepeatedHandOverIsAcknowledgedButBringsNobodyBack() {
        region.deliver(arrival(7, 100));
        region.deliver(new ToRegion.Leave(ANN.entity(), ANN.seat()));
        step(1);

        region.deliver(arrival(7, 100));
        step(1);

        assertEquals(0, region.census().entities());
        assertEquals(2, post.all(ToRegion.Received.class).size());
    }

    @Test
    void aHandOverIsRememberedForAsLongAsItsSenderRepeatsIt() {
        region.deliver(arrival(7, 100));
        region.deliver(new ToRegion.Leave(ANN.entity(), ANN.seat()));

        for (int seconds = 0; seconds < 90; seconds++) {
            step(20);
            region.deliver(arrival(7, 100));
        }
        step(1);

        assertEquals(0, region.census().entities());
    }

    @Test
    void aRepeatedInputTakesEffectOnce() {
        var teleport = new ToRegion.Act(ANN.entity(), ANN.seat(), 1, 1, false, new ClientMessage.Teleport(1, 5, 5));
        region.deliver(arrival(7, 100));
        region.deliver(teleport);
        region.deliver(teleport);
        step(1);

        assertEquals(1, post.all(ToGateway.Answer.class).size());
    }

    @Test
    void anEditThatHasBeenAskedAboutIsNotTakenFromThePlayerOrFromANeighbour() {
        var at = new TilePos(100, 100);
        // While it cannot save, it answers at once each edit that it takes.
        region.deliver(new ToRegion.Saving(false));
        region.deliver(arrival(7, 100));
        region.deliver(new ToRegion.Inquire(ANN.account(), ANN.seat(), 1, at, 0));
        region.deliver(new ToRegion.Change(ANN, false, 1, 1, at, 1, Palette.EMPTY));
        for (int seq = 1; seq <= 2; seq++) {
            var dig = new ClientMessage.Dig(seq, at.x(), at.y(), 1);
            region.deliver(new ToRegion.Act(ANN.entity(), ANN.seat(), seq, seq, false, dig));
        }
        step(1);

        assertEquals(
                List.of(2),
                post.all(ToGateway.Answer.class).stream()
                        .map(answer -> ((ServerMessage.Refused) answer.message()).seq())
                        .toList());
    }

    @Test
    void watchersSeeAnEntityGoThatItsOwnerForgot() {
        var scene = new Scene(new Tenure(HERE, 1, catalog, SPAWN, post));
        var kept = new Creature(1, new Position(120, 120), 1, 10);
        show(scene, kept);
        show(scene, new Creature(3, new Position(360, 120), 1, 10));
        region.deliver(new ToRegion.Watch(new Topic(Topic.Kind.CELL, 0, 0), GATEWAY));

        await().pollInSameThread().until(() -> {
            System.gc();
            scene.askCollector().forEach(region::deliver);
            return scene.cells().entityCount() == 1;
        });
        step(1);

        byte[] delta = post.all(Frame.Delta.class).get(0).bytes();
        assertEquals(
                new ServerMessage.CellDelta(0, 0, List.of(3L), List.of(), List.of()),
                Wire.readServer(Unpooled.wrappedBuffer(delta)));
        assertEquals(1, kept.cell().size());
    }

    private static void show(Scene scene, Creature creature) {
        scene.cells().add(creature);
        scene.show(creature, Walk.Step.NONE);
    }

    private static ToRegion.Arrive arrival(long hop, int x) {
        return new ToRegion.Arrive(
                new Traveller(ANN, hop, Position.middleOf(new TilePos(x, 100)), 0, Gait.State.STANDING), EAST);
    }

    private void step(int ticks) {
        for (int i = 0; i < ticks; i++) {
            region.step(++tick, 0);
        }
    }
}
