package org.evertile.bench.report;

import java.util.List;
import org.evertile.bench.figure.Repeats;
import org.evertile.bench.probe.ChunkSizes;
import org.evertile.bench.trial.Capacity;
import org.evertile.bench.trial.Contender;
import org.evertile.bench.trial.Run;
import org.evertile.bench.trial.Scene;

/** Whatever a report asks for is measured then, and only once, however many rows use it. */
public interface Results {
    Run run(Contender contender, Scene scene, int players);

    Capacity capacity(Contender contender, Scene scene);

    /** Microseconds of CPU per player-second. */
    Repeats floor();

    /** Two threads' speed over one's. */
    Repeats stepping();

    ChunkSizes chunks();

    /** Those that have been asked for so far. */
    List<Run> runs();
}
