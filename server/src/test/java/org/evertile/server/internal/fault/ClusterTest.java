package org.evertile.server.internal.fault;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.evertile.server.internal.fault.ClusterRounds.Victim;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/**
 * Nodes that are real processes, under the {@code build} scene. Only the first test runs unasked: {@code -Dcluster} names
 * others, as in {@code kill,freeze}, and {@code -Dcluster.rounds} sets their number of rounds.
 */
@Timeout(value = 1, unit = TimeUnit.DAYS) // There may be any number of rounds, and each wait has its own limit.
class ClusterTest {
    private static final int ROUNDS = Integer.getInteger("cluster.rounds", Victim.values().length);

    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    Path scratch;

    @Test
    void threeNodesAreOneWorldAndOutliveAKill() throws Exception {
        try (var rounds = new ClusterRounds(scratch, Hosts.LOOPBACK, 3)) {
            rounds.play(Fault.KILL.words, Victim.ROSTER, round -> {
                round.awaitPlay();
                Neighbours.checkAcrossNodes(rounds.fleet);
                round.suffer(Fault.KILL);
            });
            Neighbours.checkTallyGoesOn(rounds.fleet.node(rounds.fleet.members().get(0)));
        }
    }

    @Test
    void nodesStopAndAreAddedAndNothingIsLost() throws Exception {
        runIfAsked("stop", 3, Fault.STOP, Victim.values());
    }

    @Test
    void aKilledNodeIsReplacedFromTheDatabase() throws Exception {
        runIfAsked("kill", 3, Fault.KILL, Victim.values());
    }

    @Test
    void aNodeThatWakesTooLateDoesNoHarm() throws Exception {
        runIfAsked("freeze", 3, Fault.FREEZE, Victim.values());
    }

    @Test
    void twoNodesSurviveTheLossOfEither() throws Exception {
        runIfAsked("pair", 2, Fault.KILL, Victim.OLDEST, Victim.YOUNGEST);
    }

    @Test
    void aNodeThatIsCutOffGivesWay() throws Exception {
        skipUnlessAsked("partition");
        Namespaces.skipUnlessPossible();
        var launch = new Command.Launch(Namespaces.IN_A_NEW_ONE, Map.of(), ClusterRounds.class);
        // PostgreSQL's folder goes in here too, and it runs as another user.
        Files.setPosixFilePermissions(scratch, PosixFilePermissions.fromString("rwx--x--x"));
        try (var rounds =
                new Command(scratch, launch, List.of("partitions", scratch.toString(), Integer.toString(ROUNDS)))) {
            assertEquals(0, rounds.process.waitFor(), rounds::output);
            System.out.print(rounds.output());
        }
    }

    private void runIfAsked(String kind, int nodes, Fault fault, Victim... victims) throws Exception {
        skipUnlessAsked(kind);
        try (var rounds = new ClusterRounds(scratch, Hosts.LOOPBACK, nodes)) {
            rounds.run(ROUNDS, List.of(fault), List.of(victims));
        }
    }

    private static void skipUnlessAsked(String kind) {
        assumeTrue(
                List.of(System.getProperty("cluster", "").split(",", -1)).contains(kind),
                "It takes minutes. Ask for it with -Dcluster=" + kind + ".");
    }
}
