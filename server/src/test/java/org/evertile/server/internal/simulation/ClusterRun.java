package org.evertile.server.internal.simulation;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Predicate;
import org.evertile.server.internal.mail.RegionPos;
import org.evertile.server.internal.rules.Rules;
import org.evertile.world.coordinates.Position;

/** Two or three nodes on one store: spells of play under faults, in each of which something befalls a node. */
final class ClusterRun extends Simulation {
    private static final int MOST_NODES = 3;

    /** A link has repeated what was dropped by then. */
    private static final int REPEAT_TICKS = Rules.TICKS_PER_SECOND;

    private final Server.Setup setup;
    private final Disk disk;
    private final Network network;
    private final List<Machine> machines = new ArrayList<>();
    private final Headcount headcount = new Headcount();
    private final double recallRate;

    /** {@code folder} holds a world that has never been played in. */
    ClusterRun(Server.Setup setup, Path folder, Fate fate) {
        super(fate);
        this.setup = setup;
        disk = new Disk(folder, fate, ledger);
        network = new Network(disk.real.nodes(), fate);
        recallRate = fate.oneOf(List.of(0.0, 0.01, 0.03, 0.1));
        for (int nodes = fate.between(2, MOST_NODES); nodes > 0; nodes--) {
            machines.add(new Machine(setup, disk, network, fate));
        }
    }

    @Override
    void run() {
        play();
        for (int spells = fate.between(1, 3); spells > 0; spells--) {
            switch (fate.between(1, 11)) {
                case 1 -> restAndCheck();
                case 2 -> lull();
                case 3, 4 -> playInFairWeather();
                case 5 -> stopAllAndRestart();
                default -> {
                    strike();
                    play();
                }
            }
        }
        restAndCheck();
        leave();
    }

    @Override
    public void close() {
        disk.real.close();
    }

    @Override
    void playOneTick() {
        List<RegionPos> regions = network.regions();
        if (!regions.isEmpty() && fate.chance(recallRate)) {
            network.recall(fate.oneOf(regions));
        }
        if (fate.chance(0.01) && machines(Machine::isUp).size() < MOST_NODES) {
            addNode();
        }
        super.playOneTick();
    }

    @Override
    List<Server> servers() {
        return machines(machine -> machine.isMember() && !machine.hasEnded()).stream()
                .map(machine -> machine.server)
                .toList();
    }

    @Override
    Server anyServer() {
        return fate.oneOf(machines(Machine::isReachable)).server;
    }

    @Override
    void tickServers() {
        network.lanes.runDue();
        machines.forEach(Machine::tick);
        for (Machine ended : machines(Machine::hasEnded)) {
            connections().stream().filter(each -> each.server == ended.server).forEach(Connection::outliveServer);
        }
        machines.removeIf(machine -> machine.hasEnded() && !machine.isMember());
    }

    @Override
    void checkOwners() {
        List<Server> servers = servers();
        boolean isPrompt = network.lanes.areEmpty()
                && network.ticksSinceDrop() > REPEAT_TICKS
                && machines.stream().allMatch(machine -> machine.isUp() || !machine.isMember())
                && servers.stream().allMatch(server -> server.lanes.areEmpty() && server.engine.canSave());
        if (isPrompt) {
            headcount.check(
                    servers,
                    playing().stream()
                            .filter(each -> servers.contains(each.server) && each.isWritable())
                            .toList());
        } else {
            headcount.excuse();
        }
    }

    @Override
    boolean isAtRest() {
        return network.lanes.areEmpty()
                && network.ticksSinceDrop() > REPEAT_TICKS
                && machines.stream().allMatch(machine -> machine.isUp() && machine.server.isAtRest());
    }

    @Override
    boolean haveRegionsEnded() {
        return super.haveRegionsEnded() && List.of(RegionPos.ROSTER).containsAll(network.regions());
    }

    /** With nothing else amiss, the headcount's limits hold from the moment at which the node is buried. */
    private void playInFairWeather() {
        fate.calm = true;
        strike();
        for (int ticks = fate.between(60, 160); ticks > 0; ticks--) {
            playOneTick();
        }
    }

    /** There is then no roster left to hear where the players stood. */
    private void stopAllAndRestart() {
        restAndCheck();
        var places = new LinkedHashMap<String, Position>();
        playing().forEach(player -> places.put(player.welcome().name(), player.position()));
        for (Machine machine : List.copyOf(machines)) {
            machine.stop();
            tick(fate.between(0, 1));
        }
        until(Invariant.COMES_TO_REST, machines::isEmpty);
        places.forEach((name, place) -> {
            Position stored = disk.real.accounts().named(name).position();
            Invariant.PLACES_ARE_KEPT.require(
                    place.equals(stored), () -> "%s stood at %s, not %s".formatted(name, place, stored));
        });
        fate.count(Event.ALL_NODES_STOPPED);
        addNode();
        addNode();
        play();
    }

    private void strike() {
        if (machines(Machine::isUp).size() < 2) {
            addNode();
        }
        Machine victim = fate.oneOf(machines(Machine::isUp));
        if (fate.chance(0.3)) {
            fill(victim.server);
        }
        switch (fate.between(1, 5)) {
            case 1 -> victim.stop();
            case 2 -> victim.pause();
            case 3 -> victim.cutOff();
            default -> victim.kill();
        }
    }

    private void addNode() {
        fate.count(Event.NODE_ADDED);
        machines.add(new Machine(setup, disk, network, fate));
    }

    private List<Machine> machines(Predicate<Machine> wanted) {
        return machines.stream().filter(wanted).toList();
    }
}
