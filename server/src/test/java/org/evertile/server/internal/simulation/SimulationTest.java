package org.evertile.server.internal.simulation;

import java.nio.file.Path;

/** The seeds of a lone server. */
class SimulationTest extends SeededRuns {
    SimulationTest() {
        super(Event.Among.ONE, 200);
    }

    @Override
    Simulation begin(Server.Setup setup, Path world, Fate fate) {
        return new LoneRun(setup, world, fate);
    }
}
