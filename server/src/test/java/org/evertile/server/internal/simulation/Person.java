package org.evertile.server.internal.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.evertile.protocol.client.ChunkCache;
import org.evertile.protocol.message.ClientMessage;
import org.evertile.protocol.message.Direction;
import org.evertile.protocol.message.Operator;
import org.evertile.server.internal.catalog.Catalog;
import org.evertile.server.internal.mail.RegionPos;
import org.evertile.server.internal.rules.Rules;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.Position;
import org.evertile.world.coordinates.TilePos;
import org.evertile.world.internal.store.Role;
import org.evertile.world.tile.Palette;

/** Someone with an account and a chunk cache, who does at random all that a client can. */
final class Person {
    private static final List<Direction> DIRECTIONS = List.of(Direction.values());

    /** More than one while a second login is pushing out the first. */
    final List<Connection> connections = new ArrayList<>();

    private final String name;
    private final Fate fate;
    private final Playground playground;
    private final Ledger ledger;
    private final Talk talk;
    private final List<Connection> everOpened = new ArrayList<>();
    private ChunkCache cache = new ChunkCache();
    private boolean hasJoined;

    Person(String name, Fate fate, Playground playground, Ledger ledger, Talk talk) {
        this.talk = talk;
        this.name = name;
        this.fate = fate;
        this.playground = playground;
        this.ledger = ledger;
    }

    void read() {
        connections.forEach(Connection::read);
        connections.removeIf(Connection::hasEnded);
    }

    void act(Supplier<Server> servers) {
        if (fate.chance(connections.isEmpty() ? 0.2 : 0.003)) {
            connect(servers.get());
        }
        for (Connection connection : connections) {
            if (fate.chance(0.004)) {
                fate.count(Event.DROP);
                connection.drop();
            } else if (fate.chance(0.004)) {
                fate.count(Event.STALL);
                connection.stall(fate.between(1, 60));
            }
            if (connection.isPlaying() && fate.chance(0.01)) {
                connection.server.setRole(name, fate.chance(0.5) ? Role.MODERATOR : Role.GUEST);
            }
            // Several inputs in one tick are what a hand-over is most likely to lose or reorder.
            while (connection.isPlaying() && fate.chance(0.2)) {
                play(connection, connection.server.world.catalog());
            }
        }
    }

    void connect(Server server) {
        List<Long> claimedToHave = cache.hashes();
        if (fate.chance(0.1)) {
            cache = new ChunkCache();
        }
        TilePos at = hasJoined && fate.chance(0.7) ? null : playground.somewhere();
        Operator operator =
                at == null && fate.chance(0.2) ? null : new Operator(Server.ADMIN_TOKEN, fate.chance(0.4), at);
        String token = "a token that is long enough, made by " + name;
        var connection =
                new Connection(new ClientMessage.Join(name, token, claimedToHave, operator), cache, server, fate, talk);
        everOpened.forEach(connection::meet);
        everOpened.add(connection);
        connections.add(connection);
    }

    private void play(Connection connection, Catalog catalog) {
        hasJoined = true;
        TilePos here = connection
                .replica
                .self()
                .map(self -> new Position(self.x(), self.y()))
                .orElse(connection.position())
                .tile();
        int roll = fate.between(1, 100);
        if (roll <= 35) {
            Direction direction = fate.chance(0.75) ? playground.overABorder(here) : fate.oneOf(DIRECTIONS);
            connection.walk(direction, fate.chance(0.5) ? 0 : fate.between(1, 20));
        } else if (roll <= 45) {
            TilePos to = playground.somewhere();
            connection.ask(seq -> new ClientMessage.Teleport(seq, to.x(), to.y()), refusal -> {});
        } else if (roll <= 92) {
            edit(connection, here, catalog);
        } else {
            talk.lines(connection.role()).forEach(line -> connection.send(new ClientMessage.Say(line)));
        }
    }

    private void edit(Connection connection, TilePos here, Catalog catalog) {
        TilePos at = playground.near(here, fate.chance(0.8) ? 2 : Rules.REACH + 1);
        int slot = fate.between(0, connection.hotbar().size() - 1);
        int layer = catalog.layerOf(connection.hotbar().get(slot));
        boolean isTaken = !connection.replica.tile(at.x(), at.y(), layer).equals(Optional.of("empty"));
        boolean digs = fate.chance(isTaken ? 0.8 : 0.05);
        int tile = digs ? Palette.EMPTY : connection.hotbar().get(slot);
        boolean isAcross = !RegionPos.ofTile(here.x(), here.y()).containsTile(at.x(), at.y());

        Ledger.Entry entry =
                ledger.ask(new Ledger.Change(connection.entity(), new Area(at.x(), at.y(), 1, 1), layer, tile));
        connection.ask(
                seq -> digs
                        ? new ClientMessage.Dig(seq, at.x(), at.y(), layer)
                        : new ClientMessage.Place(seq, at.x(), at.y(), slot),
                refusal -> {
                    if (refusal == null) {
                        entry.acknowledge();
                        fate.count(isAcross ? Event.EDIT_ACKNOWLEDGED_ACROSS_A_BORDER : Event.EDIT_ACKNOWLEDGED);
                    } else {
                        entry.refuse();
                        fate.count(Event.EDIT_REFUSED);
                    }
                });
    }
}
