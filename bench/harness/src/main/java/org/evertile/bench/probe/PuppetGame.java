package org.evertile.bench.probe;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.evertile.protocol.message.ClientMessage;
import org.evertile.protocol.message.Direction;
import org.evertile.server.internal.engine.Crew;
import org.evertile.server.internal.engine.Engine;
import org.evertile.server.internal.mail.Frame;
import org.evertile.server.internal.mail.GatewayId;
import org.evertile.server.internal.mail.RegionPos;
import org.evertile.server.internal.mail.Seat;
import org.evertile.server.internal.mail.ToGateway;
import org.evertile.server.internal.mail.ToRegion;
import org.evertile.server.internal.mail.Topic;
import org.evertile.server.internal.mail.Traveller;
import org.evertile.server.internal.metrics.Meters;
import org.evertile.server.internal.rules.Gait;
import org.evertile.server.internal.rules.Rules;
import org.evertile.server.internal.settings.Settings;
import org.evertile.server.internal.storage.OpenWorld;
import org.evertile.world.coordinates.Grid;
import org.evertile.world.coordinates.Position;
import org.evertile.world.coordinates.TilePos;

/** An engine that plays the {@code spread} scene. This stands in for its gateway, and only the engine is timed. */
final class PuppetGame implements Engine.Outlets {
    private static final class Puppet {
        final Traveller.Identity identity;
        Position position;
        RegionPos region;
        long hop = 1;
        int lastInput;

        Puppet(Traveller.Identity identity, Position position) {
            this.identity = identity;
            this.position = position;
            this.region = RegionPos.of(position);
        }
    }

    private static final GatewayId GATEWAY = new GatewayId(0);
    private static final int TILES_PER_PLAYER = 1024;
    private static final int TICK_MILLIS = 1000 / Rules.TICKS_PER_SECOND;

    private final List<Direction> compass = List.of(Direction.values()).subList(1, Direction.values().length);
    private final SplittableRandom random = new SplittableRandom(1);
    private final List<Puppet> puppets = new ArrayList<>();
    private final Engine engine;
    private final int halfSide;
    private List<ToGateway> mail = List.of();
    private long ticks;
    private long turns;
    private long deltas;

    PuppetGame(Settings settings, OpenWorld world, Crew crew, int players) {
        var workers = new Engine.Workers(crew, Runnable::run, Runnable::run, Runnable::run);
        engine = new Engine(settings, world, List.of(GATEWAY), workers, this, Meters.NONE);
        halfSide = (int) Math.sqrt((double) players * TILES_PER_PLAYER) / 2;
        watchAll(Topic.Kind.CHUNK, halfSide + settings.view().chunkRadius() * Grid.CHUNK_SIZE);
        watchAll(Topic.Kind.CELL, halfSide + settings.view().entityRadius());
        while (puppets.size() < players) {
            puppets.add(arrive(puppets.size()));
        }
    }

    double microsPerTick(int count) {
        long nanos = 0;
        for (int i = 0; i < count; i++) {
            turnSome();
            long start = System.nanoTime();
            engine.tick(++ticks * TICK_MILLIS);
            nanos += System.nanoTime() - start;
            readMail();
        }
        return nanos / 1000.0 / count;
    }

    /** A turn that meets a hand-over is lost, since nothing here sends it again. Those are far fewer than one in ten. */
    void checkThatItWasPlayed() {
        long confirmed = puppets.stream().mapToLong(puppet -> puppet.lastInput).sum();
        String summary = "%d of %d turns took effect, %d deltas were published; %s"
                .formatted(confirmed, turns, deltas, engine.status().census());
        if (confirmed < 0.9 * turns || deltas == 0) {
            throw new IllegalStateException("The engine did not play the scene: " + summary);
        }
        System.out.println(summary);
    }

    @Override
    public void deliver(GatewayId gateway, long tick, List<ToGateway> letters) {
        mail = letters;
    }

    private void watchAll(Topic.Kind kind, int tilesFromZero) {
        int reach = tilesFromZero / kind.tilesAcross() + 1;
        for (int y = -reach; y < reach; y++) {
            for (int x = -reach; x < reach; x++) {
                var topic = new Topic(kind, x, y);
                engine.post().send(topic.owner(), new ToRegion.Watch(topic, GATEWAY));
            }
        }
    }

    private Puppet arrive(int index) {
        var identity = new Traveller.Identity(index + 1L, "puppet" + index, new Seat(GATEWAY, index), true);
        var start = new TilePos(random.nextInt(-halfSide, halfSide), random.nextInt(-halfSide, halfSide));
        var puppet = new Puppet(identity, Position.middleOf(start));
        var traveller = new Traveller(identity, puppet.hop, puppet.position, 0, Gait.State.STANDING);
        engine.post().send(puppet.region, new ToRegion.Arrive(traveller, null));
        return puppet;
    }

    /** Each player turns once a second. */
    private void turnSome() {
        for (int i = (int) (ticks % Rules.TICKS_PER_SECOND); i < puppets.size(); i += Rules.TICKS_PER_SECOND) {
            Puppet puppet = puppets.get(i);
            var move = new ClientMessage.Move(puppet.lastInput + 1, wayWithinTheSquare(puppet.position.tile()), 0);
            engine.post()
                    .send(
                            puppet.region,
                            new ToRegion.Act(
                                    puppet.identity.entity(), puppet.identity.seat(), move.seq(), 0, false, move));
            turns++;
        }
    }

    private Direction wayWithinTheSquare(TilePos from) {
        while (true) {
            Direction way = compass.get(random.nextInt(compass.size()));
            if (way.dx() * from.x() < halfSide && way.dy() * from.y() < halfSide) {
                return way;
            }
        }
    }

    private void readMail() {
        for (ToGateway letter : mail) {
            if (letter instanceof ToGateway.Progress progress) {
                follow(puppets.get((int) progress.session()), progress);
            } else if (letter instanceof Frame.Delta) {
                deltas++;
            }
        }
    }

    private static void follow(Puppet puppet, ToGateway.Progress progress) {
        if (progress.hop() >= puppet.hop) {
            puppet.hop = progress.hop();
            puppet.lastInput = progress.lastInput();
            puppet.position = new Position(progress.x(), progress.y());
            puppet.region = RegionPos.of(puppet.position);
        }
    }
}
