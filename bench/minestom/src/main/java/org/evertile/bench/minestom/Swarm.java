package org.evertile.bench.minestom;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;

/** All the bots, on one thread. They step in turn, evenly spaced; a late step keeps the time when it was due. */
final class Swarm {
    static final int STEPS_PER_SECOND = 20;

    private static final long STEP_NANOS = Duration.ofSeconds(1).toNanos() / STEPS_PER_SECOND;
    private static final int MAX_JOINS_UNDER_WAY = 25;
    private static final Duration JOIN_PATIENCE = Duration.ofSeconds(30);
    private static final Duration ANSWER_PATIENCE = Duration.ofSeconds(3);

    private final Selector selector = Selector.open();
    private final List<Bot> bots = new ArrayList<>();
    private final int count;
    private final Tally tally;
    private final long originNanos = System.nanoTime();
    private long steps;

    Swarm(int count, Tally tally) throws IOException {
        this.count = count;
        this.tally = tally;
    }

    void join(int port, int side) throws IOException {
        while (bots.size() < count) {
            if (!playUntil(() -> bots.size() - tally.joinsEnded() < MAX_JOINS_UNDER_WAY, JOIN_PATIENCE)) {
                return;
            }
            connect(port, new Walker(side, new SplittableRandom(bots.size())));
        }
        playUntil(() -> tally.joinsEnded() == count, JOIN_PATIENCE);
    }

    void play(Duration length) throws IOException {
        playUntil(() -> false, length);
    }

    void leave() throws IOException {
        long now = System.nanoTime();
        playUntil(() -> bots.stream().noneMatch(bot -> bot.awaitsTurnDueBefore(now)), ANSWER_PATIENCE);
        bots.forEach(Bot::leave);
        selector.close();
    }

    private void connect(int port, Walker walker) throws IOException {
        SocketChannel channel = SocketChannel.open(new InetSocketAddress(InetAddress.ofLiteral(FlatServer.HOST), port));
        channel.setOption(StandardSocketOptions.TCP_NODELAY, true).configureBlocking(false);
        var bot = new Bot(bots.size(), new Link(channel), walker, tally);
        channel.register(selector, SelectionKey.OP_READ, bot);
        bots.add(bot);
        bot.logIn(port);
    }

    /** Returns false if time ran out first. */
    private boolean playUntil(BooleanSupplier done, Duration limit) throws IOException {
        long deadline = System.nanoTime() + limit.toNanos();
        while (!done.getAsBoolean()) {
            if (System.nanoTime() - deadline >= 0) {
                return false;
            }
            selector.select(this::read, 1);
            takeDueSteps();
        }
        return true;
    }

    /** Steps are taken between reads too, or they would wait for every socket of a crowd. */
    private void read(SelectionKey key) {
        var bot = (Bot) key.attachment();
        try {
            bot.read();
        } catch (IOException e) {
            bot.drop(e);
        }
        takeDueSteps();
    }

    private void takeDueSteps() {
        for (long now = System.nanoTime(); nextDueNanos() - now <= 0; steps++) {
            int next = (int) (steps % count);
            if (next < bots.size()) {
                step(bots.get(next));
            }
        }
    }

    private void step(Bot bot) {
        try {
            bot.step(nextDueNanos());
        } catch (IOException e) {
            bot.drop(e);
        }
    }

    private long nextDueNanos() {
        return originNanos + steps * STEP_NANOS / count;
    }
}
