package org.evertile.server.internal.fault;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;

/** Kills a busy server again and again. Each restart is checked against the ledger, and then serves the next round. */
final class KillRounds implements AutoCloseable {
    private static final int LONGEST_ROUND_MILLIS = 1000;
    private static final List<String> GROUNDS = List.of("grass", "sand", "dirt", "stone", "moss", "snow", "dune");

    private final Path scratch;
    private final String world;
    private final long seed;
    private final SplittableRandom random;
    private ServerProcess server;
    private Duration lastStart;
    private int killsInFills;
    private int killsInStarts;

    KillRounds(Path scratch, String world, long seed) throws IOException {
        this.scratch = scratch;
        this.world = world;
        this.seed = seed;
        this.random = new SplittableRandom(seed);
        this.server = new ServerProcess(scratch, world);
    }

    /** Returns a summary. The seed decides the moments and the edits, but the machine decides what meets what. */
    String run(int rounds) throws IOException, InterruptedException {
        lastStart = server.awaitStart();
        var ledger = new Ledger(server.admin());
        for (int round = 1; round <= rounds; round++) {
            try {
                play(round, ledger);
            } catch (AssertionError | RuntimeException e) {
                throw new AssertionError(
                        "Round %s of seed %s: %s\n%s".formatted(round, seed, e.getMessage(), server.log()), e);
            }
        }
        return "%s kills in play (%s in a fill) and %s in start-up, seed %s: %s edits acknowledged, none lost; %s unanswered"
                .formatted(rounds, killsInFills, killsInStarts, seed, ledger.acknowledged(), ledger.unanswered());
    }

    @Override
    public void close() {
        server.close();
    }

    private void play(int round, Ledger ledger) throws IOException, InterruptedException {
        boolean withFills = round % 3 == 2;
        killInPlay(ledger, withFills);
        // Every other time after a fill, which the start may have to finish.
        if (round % 6 == 2 || round % 6 == 4) {
            killInStartUp();
        }
        server = new ServerProcess(scratch, world);
        lastStart = server.awaitStart();
        ledger.check(server.admin());
    }

    private void killInPlay(Ledger ledger, boolean withFills) throws InterruptedException {
        try (var builders = new Builders(server, ledger, random.split())) {
            Admin admin = server.admin();
            CompletableFuture<Void> fills = withFills
                    ? CompletableFuture.runAsync(() -> fillUntilCutOff(admin, ledger), task -> new Thread(task).start())
                    : CompletableFuture.completedFuture(null);
            Thread.sleep(random.nextInt(LONGEST_ROUND_MILLIS));
            assertEquals(List.of(), builders.news.drops());
            server.kill();
            fills.join();
            killsInFills += withFills ? 1 : 0;
            // An acknowledgement that is still on its way is a promise too.
            builders.awaitAllDropped();
        }
    }

    /** The first part of a start is the JVM's, and cannot harm the world. */
    private void killInStartUp() throws IOException, InterruptedException {
        server = new ServerProcess(scratch, world);
        Thread.sleep((long) (lastStart.toMillis() * random.nextDouble(0.3, 1.1)));
        server.kill();
        killsInStarts++;
    }

    private static void fillUntilCutOff(Admin admin, Ledger ledger) {
        while (true) {
            Ledger.Entry fill = ledger.beginFill(ground -> GROUNDS.get((GROUNDS.indexOf(ground) + 1) % GROUNDS.size()));
            try {
                Admin.Answer answer = admin.fill(Ledger.STRIP, "ground", fill.tile);
                assertEquals(204, answer.status(), answer::body);
            } catch (IOException killed) {
                return;
            }
            fill.done();
        }
    }
}
