package org.evertile.server.internal.fault;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import org.evertile.server.internal.fault.Hosts.Network;

/** What befalls a node. */
enum Fault {
    STOP("SIGTERM"),
    KILL("SIGKILL"),
    FREEZE("SIGSTOP, and SIGCONT once the others play on"),
    CUT_FROM_NODES("cut off from the nodes"),
    CUT_FROM_BOTH("cut off from the nodes and the database"),
    CUT_AND_MENDED("cut off from both until the others play on");

    private static final String SHUT_OUT = "The cluster has gone on without this node";

    final String words;

    Fault(String words) {
        this.words = words;
    }

    void strike(Fleet fleet, int host) throws IOException {
        switch (this) {
            case STOP -> fleet.node(host).command.signal("TERM");
            case KILL -> fleet.node(host).kill();
            case FREEZE -> fleet.node(host).command.signal("STOP");
            case CUT_FROM_NODES -> fleet.hosts.setPlugged(host, Network.NODES, false);
            case CUT_FROM_BOTH, CUT_AND_MENDED -> setPlugged(fleet, host, false);
        }
    }

    /** Once the others have gone on. Returns when the node has ended, as it must by itself. */
    void awaitEnd(Fleet fleet, int host) throws IOException {
        Command node = fleet.node(host).command;
        switch (this) {
            case STOP -> node.awaitSuccess();
            case KILL -> node.awaitExit();
            case FREEZE -> {
                node.signal("CONT");
                awaitShutOut(node);
            }
            case CUT_FROM_NODES, CUT_FROM_BOTH -> {
                awaitShutOut(node);
                setPlugged(fleet, host, true);
            }
            case CUT_AND_MENDED -> {
                setPlugged(fleet, host, true);
                awaitShutOut(node);
            }
        }
    }

    /** A node that is stopping, or still has the database, may rightly finish some edits. */
    boolean silencesAtOnce() {
        return this != STOP && this != CUT_FROM_NODES;
    }

    private static void awaitShutOut(Command node) {
        assertEquals(1, node.awaitExit());
        assertTrue(node.output().contains(SHUT_OUT), "The node did not say why it ended.");
        assertFalse(node.output().contains("\tat "), "The node printed a stack trace.");
    }

    private static void setPlugged(Fleet fleet, int host, boolean plugged) throws IOException {
        fleet.hosts.setPlugged(host, Network.DATABASE, plugged);
        fleet.hosts.setPlugged(host, Network.NODES, plugged);
    }
}
