package org.evertile.bench.soak;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;
import org.evertile.protocol.client.Connection;
import org.evertile.protocol.client.Connector;
import org.evertile.protocol.client.ServerAddress;
import org.evertile.protocol.internal.wire.Wire;
import org.evertile.protocol.message.ClientMessage;
import org.evertile.protocol.message.ClientMessage.Join;
import org.evertile.protocol.message.Direction;
import org.evertile.protocol.message.Operator;
import org.evertile.world.coordinates.TilePos;

/** Players who join, walk for a moment and leave, in each of the ways that players do, evenly over the soak. */
record Visitors(Plan plan, Subject server, Connector connector, Tally tally) {
    private static final int LONGEST_STAY_MILLIS = 2000;
    private static final int MAX_AT_ONCE = 500;
    /** So many accounts come back again and again. All other visits make a new one. */
    private static final int REGULARS = 1000;

    private static final int FAR_TILES = 1_000_000;
    private static final List<Direction> WAYS = List.of(Direction.values());

    /** Returns when the last has left. */
    void sendAll(Executor threads) {
        var room = new Semaphore(MAX_AT_ONCE);
        long start = System.nanoTime();
        try {
            for (int i = 0; i < plan.visits(); i++) {
                int number = i;
                plan.awaitShare(start, number, plan.visits());
                room.acquire();
                threads.execute(() -> {
                    try {
                        visit(number);
                    } finally {
                        room.release();
                    }
                });
            }
            room.acquire(MAX_AT_ONCE);
        } catch (InterruptedException over) {
            Thread.currentThread().interrupt();
        }
    }

    private void visit(int number) {
        var random = new SplittableRandom(number);
        try {
            if (number % 5 == 0) {
                breakOff(number, random);
            }
            switch (number % 4) {
                case 0 -> visitByWebSocket(operator("regular-" + number / 4 % REGULARS, random), random);
                case 1 -> visitByTcp(number, operator("visitor-" + number, random), random);
                default -> visitByTcp(number, guest("guest-" + number), random);
            }
            tally.visited();
        } catch (IOException | RuntimeException e) {
            tally.failed(e);
        } catch (InterruptedException over) {
            Thread.currentThread().interrupt();
        }
    }

    private void visitByWebSocket(Join join, SplittableRandom random) throws InterruptedException {
        var address = ServerAddress.parse(server.webSocketUrl());
        try (Connection connection =
                connector.join(address, join, (from, message) -> {}).join()) {
            connection.move(anyWay(random));
            Thread.sleep(random.nextInt(LONGEST_STAY_MILLIS));
        }
    }

    private void visitByTcp(int number, Join join, SplittableRandom random) throws IOException, InterruptedException {
        try (Caller caller = call(number)) {
            caller.join(join);
            caller.write(Wire.encode(new ClientMessage.Move(1, anyWay(random), 0)));
            Thread.sleep(random.nextInt(LONGEST_STAY_MILLIS));
            if (random.nextBoolean()) {
                caller.leaveInOrder();
            }
        }
    }

    /** In the middle of the opening, or after it while the server is looking up the account. */
    private void breakOff(int number, SplittableRandom random) throws IOException, InterruptedException {
        byte[] opening = Caller.opening(guest("quitter-" + number));
        try (Caller caller = call(number)) {
            caller.write(random.nextBoolean() ? opening : Arrays.copyOf(opening, random.nextInt(opening.length)));
            Thread.sleep(random.nextInt(150));
        }
        tally.brokeOff();
    }

    private Caller call(int number) throws IOException {
        return new Caller(server.gamePort, plan.deaf() + number);
    }

    /** Now and then far away, so that regions are made and dropped too. */
    private Join operator(String name, SplittableRandom random) {
        TilePos at = random.nextInt(20) == 0
                ? new TilePos(random.nextInt(-FAR_TILES, FAR_TILES), random.nextInt(-FAR_TILES, FAR_TILES))
                : plan.somewhereAmongTheBots(random);
        return new Join(name, Caller.TOKEN, List.of(), new Operator(server.token, true, at));
    }

    private static Join guest(String name) {
        return new Join(name, Caller.TOKEN, List.of(), null);
    }

    private static Direction anyWay(SplittableRandom random) {
        return WAYS.get(random.nextInt(WAYS.size()));
    }
}
