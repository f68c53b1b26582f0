package org.evertile.server.internal.fault;

import static org.evertile.server.internal.fault.Patience.patiently;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.evertile.server.internal.mail.RegionPos;

/** Faults one after another in one living cluster, whose victim is started again each time. */
final class ClusterRounds implements AutoCloseable {
    /** Which node a fault befalls. */
    enum Victim {
        OLDEST,
        ROSTER,
        FIRST_SEED,
        YOUNGEST
    }

    interface Script {
        void play(Round round) throws IOException;
    }

    final Fleet fleet;
    private final Path scratch;
    private final Roofers roofers;

    ClusterRounds(Path scratch, Hosts hosts, int size) throws IOException {
        this.scratch = scratch;
        fleet = new Fleet(scratch, hosts, size);
        roofers = new Roofers(fleet);
        try {
            fleet.start(fleet.all());
            fleet.all().forEach(roofers::bringTo);
        } catch (AssertionError | IOException | RuntimeException e) {
            close();
            throw new AssertionError("The cluster did not start: " + e + "\n" + fleet.logs(), e);
        }
    }

    /** Runs partitions, in a network namespace of its own. Takes a name for its log, a folder and the rounds. */
    public static void main(String[] arguments) throws IOException, SQLException {
        try (var hosts = new Namespaces(3);
                var rounds = new ClusterRounds(Path.of(arguments[1]), hosts, 3)) {
            rounds.run(
                    Integer.parseInt(arguments[2]),
                    List.of(Fault.CUT_FROM_NODES, Fault.CUT_FROM_BOTH, Fault.CUT_AND_MENDED),
                    List.of(Victim.values()));
        }
    }

    /** The faults take turns, and so do the victims. */
    void run(int rounds, List<Fault> faults, List<Victim> victims) throws IOException, SQLException {
        for (int index = 0; index < rounds; index++) {
            Fault fault = faults.get(index % faults.size());
            play("Round " + (index + 1) + ", " + fault.words, victims.get(index % victims.size()), round -> {
                round.awaitPlay();
                round.suffer(fault);
                round.replaceVictim();
            });
        }
    }

    /** Prints a line about it. */
    void play(String title, Victim victim, Script script) throws IOException, SQLException {
        int host = hostOf(victim);
        var roles = new ArrayList<Victim>();
        for (Victim role : Victim.values()) {
            if (hostOf(role) == host) {
                roles.add(role);
            }
        }
        String heading = "%s, host %s %s: ".formatted(title, host, roles);
        try (var round = new Round(scratch, fleet, roofers, host)) {
            script.play(round);
            System.out.println(heading + round.finish());
        } catch (AssertionError | RuntimeException e) {
            throw new AssertionError(heading + e.getMessage() + "\n" + fleet.logs(), e);
        }
    }

    @Override
    public void close() {
        roofers.close();
        fleet.close();
    }

    private int hostOf(Victim victim) throws SQLException {
        return switch (victim) {
            case OLDEST -> fleet.members().get(0);
            case ROSTER ->
                patiently("a node has the roster")
                        .until(() -> fleet.ownersOf(List.of(RegionPos.ROSTER)), owners -> !owners.isEmpty())
                        .get(0);
            case FIRST_SEED -> 0;
            case YOUNGEST -> fleet.members().get(fleet.all().size() - 1);
        };
    }
}
