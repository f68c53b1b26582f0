package org.evertile.server.internal.simulation;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.BooleanSupplier;
import org.evertile.protocol.message.Direction;
import org.evertile.server.internal.catalog.Catalog;
import org.evertile.server.internal.engine.Status;
import org.evertile.server.internal.gateway.Gateway;
import org.evertile.server.internal.mail.RegionPos;
import org.evertile.server.internal.region.Census;
import org.evertile.server.internal.rules.Rules;
import org.evertile.world.coordinates.Area;
import org.evertile.world.internal.store.Part;
import org.evertile.world.internal.store.StoreException;
import org.evertile.world.tile.Palette;

/** One seed's run: a few spells of play under faults, each ended by a crash, a restart, a lull, or a rest to check all. */
final class Simulation implements AutoCloseable {
    private static final List<String> NAMES = List.of("ann", "bob", "cyd", "dee", "eve", "fay");
    private static final int PATIENCE_TICKS = 2000;
    private static final int ROLLBACK_WAIT_TICKS = 80;

    /** Time for a buried player to have their land loaded and be moved aside, and for the most distant news to be written. */
    private static final int SETTLING_TICKS = 3 * Rules.TICKS_PER_SECOND;

    private final Server.Setup setup;
    private final Path folder;
    private final Fate fate;
    private final Playground playground;
    private final Ledger ledger;
    private final List<Person> people = new ArrayList<>();
    private Server server;

    /** {@code folder} holds a world that has never been played in. */
    Simulation(Server.Setup setup, Path folder, Fate fate) {
        this.setup = setup;
        this.folder = folder;
        this.fate = fate;
        playground = new Playground(fate);
        ledger = new Ledger(fate);
        List<String> names = NAMES.subList(0, fate.between(3, NAMES.size()));
        var talk = new Talk(fate, ledger, names);
        names.forEach(name -> people.add(new Person(name, fate, playground, ledger, talk)));
        server = new Server(setup, folder, fate, ledger);
    }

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
        server.close();
    }

    private void play() {
        fate.calm = false;
        for (int ticks = fate.between(20, 120); ticks > 0; ticks--) {
            playOneTick();
        }
    }

    private void playOneTick() {
        people.forEach(person -> person.act(server));
        if (fate.chance(0.015)) {
            fill();
        }
        tick();
    }

    private void fill() {
        Catalog catalog = server.world.catalog();
        int sample = fate.oneOf(catalog.hotbar());
        int tile = fate.chance(0.3) ? Palette.EMPTY : sample;
        Area area = playground.someArea();
        Ledger.Entry entry = ledger.ask(new Ledger.Change(Ledger.DESK, area, catalog.layerOf(sample), tile));
        try {
            server.fill(area, catalog.layerOf(sample), tile, entry::acknowledge);
        } catch (RejectedExecutionException refused) {
            entry.refuse();
            return;
        } catch (StoreException outcomeUnknown) {
            return;
        }
        if (RegionPos.covering(area).size() > 1) {
            fate.count(Event.FILL_ACROSS_A_BORDER);
        }
    }

    /** A rollback is soon over, so a crash at any time would seldom find one half done. */
    private void crashInARollback() {
        for (int ticks = 0; ticks < ROLLBACK_WAIT_TICKS && !isRollbackHalfDone(); ticks++) {
            playOneTick();
        }
        crashAndRestart();
    }

    private boolean isRollbackHalfDone() {
        return ledger.plans().stream().anyMatch(plan -> plan.isRollback() && plan.isHalfDone());
    }

    /** Everyone goes, and comes back as the land is being unloaded, or when its regions have ended. */
    private void lull() {
        connections().forEach(Connection::drop);
        tick(fate.chance(0.7) ? fate.between(190, 250) : fate.between(580, 680));
    }

    private void crashAndRestart() {
        fate.count(areAllAnswered() ? Event.CRASH : Event.CRASH_WITH_EDITS_UNANSWERED);
        restart();
    }

    private void stopAndRestart() {
        fate.count(Event.CLEAN_RESTART);
        server.gateways.forEach(Gateway::stop);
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
        server.close();
        server = new Server(setup, folder, fate, ledger);
        new StoredWorld(server, ledger).check();
        for (Part part : server.disk.real.operations().unfinished()) {
            fate.count(part.restores() ? Event.ROLLBACK_RESUMED : Event.FILL_RESUMED);
        }
        if (isRollbackHalfDone()) {
            fate.count(Event.ROLLBACK_RESUMED_HALF_DONE);
        }
    }

    private void restAndCheck() {
        comeToRest();
        ledger.serverAtRest();
        var stored = new StoredWorld(server, ledger);
        stored.check();
        new Views(server, stored, ledger, playing(), fate).check();
        playing().forEach(new Rights(server.disk.real, fate)::check);
        until(Invariant.ONE_ANSWER, this::areAllAnswered);
        audit();
    }

    private void comeToRest() {
        fate.calm = true;
        connections().forEach(connection -> connection.stall(0));
        until(Invariant.COMES_TO_REST, () -> server.isAtRest() && isEveryoneInOrOut());
        playing().forEach(connection -> connection.walk(Direction.STAND, 0));
        until(Invariant.ONE_ANSWER, this::areAllAnswered);
        tick(SETTLING_TICKS);
        until(
                Invariant.COMES_TO_REST,
                () -> server.isAtRest()
                        && server.disk.real.operations().unfinished().isEmpty());
    }

    /** Covers the rest of each view: the animals' courses, and the tiles that nobody meant to change. */
    private void audit() {
        List<CompletableFuture<List<String>>> audits =
                playing().stream().map(connection -> connection.replica.audit()).toList();
        until(Invariant.VIEW_EQUALS_WORLD, () -> audits.stream().allMatch(CompletableFuture::isDone));
    }

    private void leave() {
        connections().forEach(Connection::drop);
        until(Invariant.NOTHING_LEFT_BEHIND, () -> {
            Status status = server.engine.status();
            return status.players() == 0 && status.census().equals(Census.NOTHING);
        });
        // The regions themselves take twenty seconds more to end, which is too slow to wait for every time.
        if (fate.chance(0.1)) {
            until(Invariant.NOTHING_LEFT_BEHIND, () -> server.engine.owners().isEmpty());
        }
    }

    private void tick(int ticks) {
        for (int i = 0; i < ticks; i++) {
            tick();
        }
    }

    private void tick() {
        fate.now++;
        server.tick();
        people.forEach(Person::read);
        server.ownership.check(server.engine.owners(), playing());
    }

    private void until(Invariant invariant, BooleanSupplier condition) {
        for (int i = 0; i < PATIENCE_TICKS && !condition.getAsBoolean(); i++) {
            tick();
        }
        invariant.require(condition.getAsBoolean(), () -> {
            List<String> owed = connections().stream()
                    .map(connection -> connection + " awaits " + connection.unanswered())
                    .toList();
            return "still waiting, at " + server.engine.status() + ", with " + owed;
        });
    }

    private boolean isEveryoneInOrOut() {
        return connections().stream().allMatch(Connection::isPlaying)
                && server.engine.status().players() == connections().size();
    }

    private boolean areAllAnswered() {
        return playing().stream().allMatch(connection -> connection.unanswered().isEmpty());
    }

    private List<Connection> playing() {
        List<Connection> playing = connections();
        playing.removeIf(connection -> !connection.isPlaying());
        return playing;
    }

    private List<Connection> connections() {
        var all = new ArrayList<Connection>();
        people.forEach(person -> all.addAll(person.connections));
        return all;
    }
}
