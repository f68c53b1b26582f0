package org.evertile.bench.probe;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.evertile.bench.figure.Repeats;
import org.evertile.bench.rig.Child;
import org.evertile.bench.rig.Rig;
import org.evertile.server.internal.catalog.TileSet;
import org.evertile.server.internal.engine.Crew;
import org.evertile.server.internal.settings.Settings;
import org.evertile.server.internal.storage.OpenWorld;
import org.evertile.world.internal.store.Stores;

/** How much faster two threads step the same game than one, with no socket in the way. */
public final class Stepping {
    public static final int PLAYERS = 6000;

    private static final int WARMUP_ROUNDS = 3;
    private static final int ROUNDS = 7;

    /** Ten seconds: each round has one saving of positions. */
    private static final int TICKS_PER_ROUND = 200;

    private Stepping() {}

    /** One thread's time over two threads' time, for each round. */
    public static Repeats measure(Rig rig, long seed, Path folder) throws IOException, InterruptedException {
        String world = folder.resolve("world-" + seed).toString();
        try (Child probe =
                Probes.start(rig, Rig.Place.BOTH_CORES, Stepping.class, folder, world, Long.toString(seed))) {
            return Probes.figures(probe.awaitSuccess(Duration.ofMinutes(5)));
        }
    }

    public static void main(String[] args) {
        Settings settings = Settings.load(null, Map.of(), Map.of("world.location", args[0], "world.seed", args[1]));
        // Nothing is edited, so the two games can share one world.
        try (var world = OpenWorld.in(Stores.open(args[0]), settings.world(), TileSet.load(null));
                var one = new Crew(1);
                var two = new Crew(2)) {
            compare(new PuppetGame(settings, world, one, PLAYERS), new PuppetGame(settings, world, two, PLAYERS));
        }
    }

    /** The games take turns, so that a change in the machine's mood falls on both. */
    private static void compare(PuppetGame alone, PuppetGame paired) {
        for (int round = -WARMUP_ROUNDS; round < ROUNDS; round++) {
            double aloneMicros = alone.microsPerTick(TICKS_PER_ROUND);
            double pairedMicros = paired.microsPerTick(TICKS_PER_ROUND);
            System.out.printf("A tick takes %.0f us on one thread and %.0f us on two%n", aloneMicros, pairedMicros);
            if (round >= 0) {
                Probes.print(aloneMicros / pairedMicros);
            }
        }
        List.of(alone, paired).forEach(PuppetGame::checkThatItWasPlayed);
    }
}
