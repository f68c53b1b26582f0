package org.evertile.server.internal.fault;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import org.evertile.protocol.client.Connection;
import org.evertile.protocol.client.Listener;
import org.evertile.protocol.message.Direction;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.protocol.message.ServerMessage.Done;
import org.evertile.protocol.message.ServerMessage.Moved;
import org.evertile.protocol.message.ServerMessage.Refused;
import org.evertile.protocol.message.ServerMessage.Welcome;
import org.evertile.world.coordinates.Position;
import org.evertile.world.coordinates.TilePos;

/** Plays as a bot of the {@code build} scene does, but faster, and writes each edit and its answer in the ledger. */
final class Builder implements Listener {
    static final int BEAT_MILLIS = 50;

    private static final int BEATS_PER_TURN = 5;
    private static final int FLOOR = 1;
    /** The first two slots of the hotbar, then digging. */
    private static final List<String> FLOORS = List.of("planks", "paving", "empty");

    private static final Set<Class<?>> WANTED = Set.of(Welcome.class, Moved.class, Done.class, Refused.class);

    private final Ledger ledger;
    private final SplittableRandom random;
    private final Builders.News news;
    private final Map<Integer, Ledger.Entry> waiting = new HashMap<>();
    private Connection connection;
    private TilePos here;
    private int reach;
    private int beats;

    Builder(Ledger ledger, SplittableRandom random, Builders.News news) {
        this.ledger = ledger;
        this.random = random;
        this.news = news;
    }

    /** Call it on the thread that the listener hears on. */
    void beat() {
        if (connection == null) {
            return;
        }
        if (beats++ % BEATS_PER_TURN == 0) {
            turn();
        }
        var at = new TilePos(here.x() + random.nextInt(1 - reach, reach), here.y() + random.nextInt(1 - reach, reach));
        ledger.beginEdit(at, this::anotherFloorThan).ifPresent(entry -> waiting.put(send(at, entry.tile), entry));
    }

    @Override
    public boolean wants(Class<? extends ServerMessage> type) {
        return WANTED.contains(type);
    }

    @Override
    public void onMessage(Connection from, ServerMessage message) {
        if (message instanceof Welcome welcome) {
            connection = from;
            here = new Position(welcome.x(), welcome.y()).tile();
            reach = welcome.reach();
        } else if (message instanceof Moved moved) {
            here = new Position(moved.x(), moved.y()).tile();
        } else if (message instanceof Done done) {
            waiting.remove(done.seq()).done();
        } else if (message instanceof Refused refused) {
            waiting.remove(refused.seq()).refused();
            news.refusals().put(refused.reason(), refused.text());
        }
    }

    @Override
    public void onClose(String reason) {
        connection = null;
        news.drops().add(reason);
    }

    private void turn() {
        Direction[] ways = Direction.values();
        int edge = Ledger.FIELD.width() / 2;
        Direction way;
        do {
            way = ways[random.nextInt(1, ways.length)];
        } while (way.dx() * here.x() >= edge || way.dy() * here.y() >= edge);
        connection.move(way);
    }

    private String anotherFloorThan(String floor) {
        return FLOORS.get((FLOORS.indexOf(floor) + random.nextInt(1, FLOORS.size())) % FLOORS.size());
    }

    private int send(TilePos at, String floor) {
        return floor.equals("empty")
                ? connection.dig(at.x(), at.y(), FLOOR)
                : connection.place(at.x(), at.y(), FLOORS.indexOf(floor));
    }
}
