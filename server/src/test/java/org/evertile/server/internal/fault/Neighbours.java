package org.evertile.server.internal.fault;

import static org.evertile.server.internal.fault.Patience.patiently;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletionException;
import org.evertile.protocol.client.Connector;
import org.evertile.protocol.message.ClientMessage.Say;
import org.evertile.protocol.message.GoodbyeReason;
import org.evertile.protocol.message.Operator;
import org.evertile.protocol.message.Refusal;
import org.evertile.protocol.message.ServerMessage.Done;
import org.evertile.protocol.message.ServerMessage.Goodbye;
import org.evertile.protocol.message.ServerMessage.Refused;
import org.evertile.protocol.message.ServerMessage.Welcome;
import org.evertile.protocol.message.ServerMessage.Whisper;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.Position;
import org.evertile.world.coordinates.TilePos;

/** Three ordinary guests, each on a node of their own, who meet where four regions do. They build on the object layer. */
final class Neighbours implements AutoCloseable {
    private static final int WALL_SLOT = 2;
    private static final int OBJECT_LAYER = 2;
    /** Along a border, and too far from the roofers to be in their way. */
    private static final int Y = 40;

    private final Fleet fleet;
    private final Connector connector = new Connector(1);
    private final Onlooker ann;
    private final Onlooker bob;
    private final Onlooker cleo;

    private Neighbours(Fleet fleet) {
        this.fleet = fleet;
        ann = moveIn("ann", 0, new TilePos(1, Y));
        bob = moveIn("bob", 1, new TilePos(-2, Y));
        cleo = moveIn("cleo", 2, new TilePos(-2, Y + 2));
    }

    /** Fails unless they could all be on one server, for all that they can tell. */
    static void checkAcrossNodes(Fleet fleet) throws IOException {
        try (var neighbours = new Neighbours(fleet)) {
            neighbours.seeEachOther();
            neighbours.talk();
            neighbours.tally();
            TilePos wall = neighbours.buildOnAClaim();
            neighbours.rollBack(wall);
            neighbours.fill();
            neighbours.everyone().forEach(Onlooker::audit);
            neighbours.ban();
        }
    }

    /** After {@link #checkAcrossNodes} and the loss of a node: the mod's shared table and Ann's own are still there. */
    static void checkTallyGoesOn(ServerProcess survivor) {
        try (var connector = new Connector(1)) {
            var ann = new Onlooker("ann", message -> {});
            ann.join(connector, survivor, null).join().send(new Say("/tally"));
            ann.read("4 in all");
            ann.read("2 of your own");
        }
    }

    @Override
    public void close() {
        connector.close();
    }

    /** Only an operator can choose a place. The guest's login, on another node, ends that one and finds the place. */
    private Onlooker moveIn(String name, int host, TilePos place) {
        Onlooker first = logIn(name, (host + 1) % fleet.all().size(), new Operator(ServerProcess.TOKEN, false, place));
        Onlooker second = logIn(name, host, null);
        assertEquals(
                GoodbyeReason.LOGGED_IN_ELSEWHERE, first.hear(Goodbye.class).reason());
        Welcome welcome = second.hear(Welcome.class);
        assertEquals(place, new Position(welcome.x(), welcome.y()).tile());
        return second;
    }

    private void seeEachOther() {
        List<String> names = everyone().stream().map(each -> each.name).toList();
        for (Onlooker each : everyone()) {
            patiently(each.name + " sees each neighbour once")
                    .untilAsserted(() -> assertEquals(
                            names,
                            each.company().stream().filter(names::contains).toList()));
        }
    }

    private void talk() {
        ann.connection().send(new Say("Hello"));
        everyone().forEach(each -> each.read("Hello"));
        bob.connection().send(new Say("/msg cleo Psst"));
        assertEquals(new Whisper("bob", "cleo", "Psst"), cleo.hear(Whisper.class));
    }

    private void tally() {
        everyone().forEach(each -> each.connection().send(new Say("/tally")));
        everyone().forEach(each -> each.read("3 in all"));
    }

    private TilePos buildOnAClaim() {
        ann.connection().send(new Say("/claim"));
        ann.read("This land is yours.");
        TilePos wall = buildWall();
        awaitSeen(wall, "object", "wall");
        bob.connection().dig(wall.x(), wall.y(), OBJECT_LAYER);
        assertEquals(Refusal.CLAIMED, bob.hear(Refused.class).reason());
        patiently("cleo sees the claim")
                .until(() -> cleo.look(view -> view.claimAt(wall.x(), wall.y()).isPresent()));
        ann.connection().send(new Say("/unclaim"));
        patiently("bob may build").until(() -> bob.look(view -> view.mayBuildAt(wall.x(), wall.y())));
        return wall;
    }

    /** A passing bot can be in the way. */
    private TilePos buildWall() {
        var wall = new TilePos(0, Y + 1);
        patiently("ann builds a wall").pollInterval(Duration.ofMillis(200)).until(() -> {
            ann.connection().place(wall.x(), wall.y(), WALL_SLOT);
            return ann.look(view -> view.tile(wall.x(), wall.y(), "object")).equals(Optional.of("wall"));
        });
        ann.hear(Done.class);
        return wall;
    }

    private void rollBack(TilePos wall) throws IOException {
        JsonNode answer = fleet.node(1).admin().send("POST", "/api/rollback", Map.of("player", "ann", "since", "1h"));
        assertEquals(1, answer.get("tiles").asInt());
        awaitSeen(wall, "object", "empty");
    }

    /** With water, where no animal lives. */
    private void fill() throws IOException {
        var area = new Area(-Y, -Y, 2 * Y, 2 * Y);
        assertEquals(204, fleet.node(2).admin().fill(area, "ground", "water").status());
        assertEquals(Set.of("water"), Set.copyOf(fleet.node(0).admin().tiles(area, "ground")));
        awaitSeen(new TilePos(area.x(), area.y()), "ground", "water");
        awaitSeen(new TilePos(area.maxX(), area.maxY()), "ground", "water");
    }

    private void ban() throws IOException {
        fleet.node(0).admin().send("PUT", "/api/ban", Map.of("player", "cleo", "reason", "for a test"));
        assertEquals(GoodbyeReason.BANNED, cleo.hear(Goodbye.class).reason());
        var refusal = assertThrows(CompletionException.class, () -> logIn("cleo", 1, null));
        assertTrue(refusal.getMessage().contains("for a test"), refusal::getMessage);
    }

    private void awaitSeen(TilePos at, String layer, String tile) {
        for (Onlooker each : everyone()) {
            patiently(each.name + " sees " + tile)
                    .until(() -> each.look(view -> view.tile(at.x(), at.y(), layer)), Optional.of(tile)::equals);
        }
    }

    private List<Onlooker> everyone() {
        return List.of(ann, bob, cleo);
    }

    private Onlooker logIn(String name, int host, Operator operator) {
        var player = new Onlooker(name, message -> {});
        player.join(connector, fleet.node(host), operator).join();
        return player;
    }
}
