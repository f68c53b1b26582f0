package org.evertile.server.internal.fault;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.LongPredicate;
import java.util.stream.Stream;
import org.evertile.protocol.message.Direction;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.protocol.message.ServerMessage.Done;
import org.evertile.protocol.message.ServerMessage.Moved;
import org.evertile.protocol.message.ServerMessage.Refused;
import org.evertile.protocol.message.ServerMessage.Welcome;
import org.evertile.world.coordinates.Position;
import org.evertile.world.coordinates.TilePos;

/**
 * One login of a player who walks to and fro where four regions meet, lays and lifts roofs, and keeps a receipt for each
 * edit. The bots leave the roof layer alone. Thread-safe.
 */
final class Roofer {
    static final int BEAT_MILLIS = 200;
    /** How far from the origin one turns back. So all of them see each other, and cross borders all the time. */
    static final int RANGE = 6;

    private static final int BEATS_PER_TURN = 3;
    private static final int ROOF_LAYER = 3;
    private static final int ROOF_SLOT = 5;
    /** With the moves between them, fewer than a gateway keeps while a region is replaced. */
    private static final int MAX_WAITING = 80;

    enum Answer {
        NONE,
        DONE,
        REFUSED
    }

    record Receipt(String author, TilePos at, boolean digs, long sentNanos, Answer answer) {
        Receipt with(Answer given) {
            return new Receipt(author, at, digs, sentNanos, given);
        }
    }

    final int host;
    final Onlooker view;
    private final SplittableRandom random;
    private final Map<Integer, Receipt> waiting = new HashMap<>();
    private final List<Receipt> answered = new ArrayList<>();
    private Position position;
    private int reach;
    private int beats;
    private int lastMove;
    private int lastMoved;
    private boolean walks = true;
    private boolean builds = true;

    Roofer(String name, int host, SplittableRandom random) {
        this.host = host;
        this.random = random;
        view = new Onlooker(name, this::hear);
    }

    synchronized void beat() {
        if (position == null || view.end().isPresent() || waiting.size() >= MAX_WAITING) {
            return;
        }
        if (walks && beats++ % BEATS_PER_TURN == 0) {
            lastMove = view.connection().move(anyWay());
        }
        if (builds) {
            edit();
        }
    }

    synchronized void standStill() {
        walks = false;
        lastMove = view.connection().move(Direction.STAND);
    }

    synchronized void rest() {
        builds = false;
        standStill();
    }

    synchronized void work() {
        walks = true;
        builds = true;
    }

    synchronized boolean hasStopped() {
        return !walks && lastMoved == lastMove;
    }

    synchronized Position position() {
        return position;
    }

    synchronized boolean waitsForAnEditOf(LongPredicate sentNanos) {
        return waiting.values().stream().mapToLong(Receipt::sentNanos).anyMatch(sentNanos);
    }

    /** Whether an edit that was sent after a moment has been acknowledged. */
    synchronized boolean hasBuiltSince(long nanos) {
        return answered.stream().anyMatch(edit -> edit.answer() == Answer.DONE && edit.sentNanos() - nanos > 0);
    }

    synchronized List<Receipt> receipts() {
        return Stream.concat(answered.stream(), waiting.values().stream()).toList();
    }

    private synchronized void hear(ServerMessage message) {
        if (message instanceof Welcome welcome) {
            position = new Position(welcome.x(), welcome.y());
            reach = welcome.reach();
        } else if (message instanceof Moved moved) {
            position = new Position(moved.x(), moved.y());
            lastMoved = moved.seq();
        } else if (message instanceof Done done) {
            settle(done.seq(), Answer.DONE);
        } else if (message instanceof Refused refused) {
            settle(refused.seq(), Answer.REFUSED);
        }
    }

    private void settle(int seq, Answer answer) {
        answered.add(requireNonNull(waiting.remove(seq), "A second answer to one edit.")
                .with(answer));
    }

    private void edit() {
        TilePos here = position.tile();
        int x = here.x() + random.nextInt(1 - reach, reach);
        int y = here.y() + random.nextInt(1 - reach, reach);
        view.look(replica -> replica.tile(x, y, ROOF_LAYER)).ifPresent(tile -> {
            boolean digs = !tile.equals("empty");
            long now = System.nanoTime();
            int seq = digs
                    ? view.connection().dig(x, y, ROOF_LAYER)
                    : view.connection().place(x, y, ROOF_SLOT);
            waiting.put(seq, new Receipt(view.name, new TilePos(x, y), digs, now, Answer.NONE));
        });
    }

    private Direction anyWay() {
        TilePos here = position.tile();
        Direction[] ways = Direction.values();
        Direction way;
        do {
            way = ways[random.nextInt(1, ways.length)];
        } while (way.dx() * here.x() >= RANGE || way.dy() * here.y() >= RANGE);
        return way;
    }
}
