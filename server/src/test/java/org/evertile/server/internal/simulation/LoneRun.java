package org.evertile.server.internal.simulation;

import java.nio.file.Path;
import java.util.List;
import org.evertile.world.internal.store.Part;

/** A lone server: a few spells of play under faults, each ended by a crash, a restart, a lull, or a rest to check all. */
final class LoneRun extends Simulation {
    private static final int ROLLBACK_WAIT_TICKS = 80;

    private final Server.Setup setup;
    private final Path folder;
    private Server server;

    /** {@code folder} holds a world that has never been played in. */
    LoneRun(Server.Setup setup, Path folder, Fate fate) {
        super(fate);
        this.setup = setup;
        this.folder = folder;
        server = new Server(setup, new Disk(folder, fate, ledger), fate, null);
    }

    @Override
    void run() {
        for (int spells = fate.between(1, 2); spells > 0; spells--) {
            play();
            switch (fate.between(1, 7)) {
                case 1 -> restAndCheck();
                case 2 -> stopAndRestart();
                case 3 -> lull();
                case 4, 5 -> crashInARollback();
                default -> crashAndRestart();
            }
        }
        play();
        restAndCheck();
        leave();
    }

    @Override
    public void close() {
        server.disk.real.close();
    }

    @Override
    List<Server> servers() {
        return List.of(server);
    }

    @Override
    Server anyServer() {
        return server;
    }

    @Override
    void tickServers() {
        server.tick();
    }

    @Override
    void checkOwners() {
        server.ownership.check(server.engine.owners(), playing());
    }

    @Override
    boolean isAtRest() {
        return server.isAtRest();
    }

    /** A rollback is soon over, so a crash at any time would seldom find one half done. */
    private void crashInARollback() {
        for (int ticks = 0; ticks < ROLLBACK_WAIT_TICKS && !isRollbackHalfDone(); ticks++) {
            playOneTick();
        }
        crashAndRestart();
    }

    private void crashAndRestart() {
        fate.count(areAllAnswered() ? Event.CRASH : Event.CRASH_WITH_EDITS_UNANSWERED);
        restart();
    }

    private void stopAndRestart() {
        fate.count(Event.CLEAN_RESTART);
        server.stop();
        until(
                Invariant.COMES_TO_REST,
                () -> server.engine.status().players() == 0
                        && server.engine.status().saved());
        restart();
    }

    private void restart() {
        connections().forEach(Connection::outliveServer);
        people.forEach(Person::read);
        ledger.serverEnded();
        close();
        server = new Server(setup, new Disk(folder, fate, ledger), fate, null);
        new StoredWorld(server, ledger).check();
        for (Part part : server.disk.real.operations().unfinished()) {
            fate.count(part.restores() ? Event.ROLLBACK_RESUMED : Event.FILL_RESUMED);
        }
        if (isRollbackHalfDone()) {
            fate.count(Event.ROLLBACK_RESUMED_HALF_DONE);
        }
    }
}
