package org.evertile.server.internal.simulation;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.BooleanSupplier;
import org.evertile.protocol.message.Direction;
import org.evertile.server.internal.catalog.Catalog;
import org.evertile.server.internal.engine.Status;
import org.evertile.server.internal.mail.RegionPos;
import org.evertile.server.internal.region.Census;
import org.evertile.server.internal.rules.Rules;
import org.evertile.world.coordinates.Area;
import org.evertile.world.internal.store.StoreException;
import org.evertile.world.tile.Palette;

/** One seed's run: people who play on some servers, and what must hold when they rest or leave. */
abstract class Simulation implements AutoCloseable {
    private static final List<String> NAMES = List.of("ann", "bob", "cyd", "dee", "eve", "fay");
    private static final int PATIENCE_TICKS = 2000;

    /** Time for a buried player to have their land loaded and be moved aside, and for the most distant news to be written. */
    private static final int SETTLING_TICKS = 3 * Rules.TICKS_PER_SECOND;

    final Fate fate;
    private final Playground playground;
    final Ledger ledger;
    final List<Person> people = new ArrayList<>();

    Simulation(Fate fate) {
        this.fate = fate;
        playground = new Playground(fate);
        ledger = new Ledger(fate);
        List<String> names = NAMES.subList(0, fate.between(3, NAMES.size()));
        var talk = new Talk(fate, ledger, names);
        names.forEach(name -> people.add(new Person(name, fate, playground, ledger, talk)));
    }

    abstract void run();

    /** Those that the world still counts on. */
    abstract List<Server> servers();

    /** One that a client or an administrator might reach. */
    abstract Server anyServer();

    abstract void tickServers();

    abstract void checkOwners();

    abstract boolean isAtRest();

    @Override
    public abstract void close();

    void play() {
        fate.calm = false;
        for (int ticks = fate.between(20, 120); ticks > 0; ticks--) {
            playOneTick();
        }
    }

    void playOneTick() {
        people.forEach(person -> person.act(this::anyServer));
        if (fate.chance(0.015)) {
            fill(anyServer());
        }
        tick();
    }

    void fill(Server server) {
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

    boolean isRollbackHalfDone() {
        return ledger.plans().stream().anyMatch(plan -> plan.isRollback() && plan.isHalfDone());
    }

    /** Everyone goes, and comes back as the land is being unloaded, or when its regions have ended. */
    void lull() {
        connections().forEach(Connection::drop);
        tick(fate.chance(0.7) ? fate.between(190, 250) : fate.between(580, 680));
    }

    void restAndCheck() {
        comeToRest();
        ledger.serverAtRest();
        Server server = servers().get(0);
        var stored = new StoredWorld(server, ledger);
        stored.check();
        new Views(server, owned(), stored, ledger, playing(), fate).check();
        playing().forEach(new Rights(server.disk.real, fate)::check);
        until(Invariant.ONE_ANSWER, this::areAllAnswered);
        audit();
    }

    private void comeToRest() {
        fate.calm = true;
        connections().forEach(connection -> connection.stall(0));
        until(Invariant.COMES_TO_REST, () -> isAtRest() && isEveryoneInOrOut() && areOperationsFinished());
        playing().forEach(connection -> connection.walk(Direction.STAND, 0));
        until(Invariant.ONE_ANSWER, this::areAllAnswered);
        tick(SETTLING_TICKS);
        until(Invariant.COMES_TO_REST, () -> isAtRest() && areOperationsFinished());
    }

    private boolean areOperationsFinished() {
        return servers().get(0).disk.real.operations().unfinished().isEmpty();
    }

    /** Covers the rest of each view: the animals' courses, and the tiles that nobody meant to change. */
    private void audit() {
        List<CompletableFuture<List<String>>> audits =
                playing().stream().map(connection -> connection.replica.audit()).toList();
        until(Invariant.VIEW_EQUALS_WORLD, () -> audits.stream().allMatch(CompletableFuture::isDone));
    }

    void leave() {
        connections().forEach(Connection::drop);
        until(
                Invariant.NOTHING_LEFT_BEHIND,
                () -> statuses().stream()
                        .allMatch(status ->
                                status.players() == 0 && status.census().equals(Census.NOTHING)));
        until(
                Invariant.NOTHING_LEFT_BEHIND,
                () -> servers().stream()
                        .allMatch(server -> server.engine.online().count() == 0));
        // The regions themselves take twenty seconds more to end, which is too slow to wait for every time.
        if (fate.chance(0.1)) {
            until(Invariant.NOTHING_LEFT_BEHIND, this::haveRegionsEnded);
        }
    }

    boolean haveRegionsEnded() {
        return servers().stream().allMatch(server -> server.engine.owners().isEmpty());
    }

    void tick(int ticks) {
        for (int i = 0; i < ticks; i++) {
            tick();
        }
    }

    private void tick() {
        fate.now++;
        tickServers();
        people.forEach(Person::read);
        checkOwners();
    }

    void until(Invariant invariant, BooleanSupplier condition) {
        for (int i = 0; i < PATIENCE_TICKS && !condition.getAsBoolean(); i++) {
            tick();
        }
        invariant.require(condition.getAsBoolean(), () -> {
            List<String> owed = connections().stream()
                    .map(connection -> connection + " awaits " + connection.unanswered())
                    .toList();
            return "still waiting, at " + statuses() + ", with " + owed;
        });
    }

    private boolean isEveryoneInOrOut() {
        return connections().stream().allMatch(Connection::isPlaying)
                && statuses().stream().mapToInt(Status::players).sum()
                        == connections().size();
    }

    private List<Status> statuses() {
        return servers().stream().map(server -> server.engine.status()).toList();
    }

    private LongSet owned() {
        var owned = new LongOpenHashSet();
        servers().forEach(server -> server.engine.owners().values().forEach(owned::addAll));
        return owned;
    }

    boolean areAllAnswered() {
        return playing().stream().allMatch(connection -> connection.unanswered().isEmpty());
    }

    List<Connection> playing() {
        List<Connection> playing = connections();
        playing.removeIf(connection -> !connection.isPlaying());
        return playing;
    }

    List<Connection> connections() {
        var all = new ArrayList<Connection>();
        people.forEach(person -> all.addAll(person.connections));
        return all;
    }
}
