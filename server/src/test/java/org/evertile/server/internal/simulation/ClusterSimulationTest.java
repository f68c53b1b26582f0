package org.evertile.server.internal.simulation;

import java.nio.file.Path;

/** The seeds of a cluster. */
class ClusterSimulationTest extends SeededRuns {
    ClusterSimulationTest() {
        super(Event.Among.MANY, 80);
    }

    @Override
    Simulation begin(Server.Setup setup, Path world, Fate fate) {
        return new ClusterRun(setup, world, fate);
    }
}
