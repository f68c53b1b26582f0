package org.evertile.server.internal.fault;

import static org.evertile.server.internal.fault.Patience.patiently;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import org.evertile.protocol.message.Refusal;

/** A building site: a new world, its server, builders at work, and their ledger. */
final class Site implements AutoCloseable {
    /** Enough for every builder to have been answered several times. */
    private static final int A_WHILE_OF_EDITS = 200;

    final Ledger ledger;
    ServerProcess server;
    private final Path scratch;
    private final String world;
    private final SplittableRandom random = new SplittableRandom(1);
    private Builders builders;

    Site(Path scratch, String world) throws IOException {
        this.scratch = scratch;
        this.world = world;
        server = new ServerProcess(scratch, world);
        try {
            ledger = new Ledger(server.admin());
            startBuilding();
        } catch (Throwable e) {
            close();
            throw e;
        }
    }

    void startBuilding() {
        builders = new Builders(server, ledger, random.split());
        buildForAWhile();
    }

    void buildForAWhile() {
        builders.awaitAcknowledgements(A_WHILE_OF_EDITS);
    }

    /** Waits until the server tells the operator and the builders that it cannot save, and keeps all of them. */
    void awaitOutage() throws IOException {
        builders.news.refusals().clear();
        awaitReadiness(503);
        patiently("an edit is refused").until(() -> builders.news.refusals().containsKey(Refusal.CANNOT_SAVE));
        String words = builders.news.refusals().get(Refusal.CANNOT_SAVE);
        assertTrue(words.contains("cannot save"), words);
        assertEquals(200, server.admin().statusOf("/healthz"));
        assertEquals(List.of(), builders.news.drops());
    }

    /** Waits until edits are taken again, and those that were caught by the outage have their answer too. */
    void awaitRecovery() {
        awaitReadiness(200);
        List<Ledger.Entry> caught = ledger.waiting();
        buildForAWhile();
        patiently("every edit is answered").until(() -> Collections.disjoint(caught, ledger.waiting()));
        assertEquals(List.of(), builders.news.drops());
    }

    void kill() {
        server.kill();
        builders.awaitAllDropped();
        builders.close();
    }

    void restart() throws IOException {
        server = new ServerProcess(scratch, world);
    }

    /** By way of a kill, so that what is checked comes from the disk. */
    void checkThatNothingIsLost() throws IOException {
        kill();
        restart();
        ledger.check(server.admin());
    }

    @Override
    public void close() {
        if (builders != null) {
            builders.close();
        }
        server.close();
    }

    private void awaitReadiness(int status) {
        patiently("/readyz answers " + status).until(() -> server.admin().statusOf("/readyz") == status);
    }
}
