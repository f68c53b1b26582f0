package org.evertile.bench.minestom;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** What {@code evertile bots} is to Evertile, for a {@link FlatServer} on this machine. */
@Command(name = "minestom-bots")
@SuppressWarnings("NullAway.Init") // Picocli sets the required options.
public final class BotsCommand implements Callable<Integer> {
    private enum Scene {
        SPREAD,
        CROWD
    }

    private static final int CROWD_SIDE = 64;
    private static final int BLOCKS_PER_SPREAD_BOT = 1024;

    @Option(names = "--port", required = true)
    private int port;

    @Option(names = "--count", required = true)
    private int count;

    @Option(names = "--scene", required = true)
    private Scene scene;

    @Option(names = "--warmup", required = true)
    private int warmupSeconds;

    @Option(names = "--seconds", required = true)
    private int seconds;

    @Option(names = "--json", required = true)
    private Path json;

    public static void main(String[] args) {
        System.exit(new CommandLine(new BotsCommand())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .execute(args));
    }

    @Override
    public Integer call() throws IOException {
        var tally = new Tally();
        var swarm = new Swarm(count, tally);
        swarm.join(port, scene == Scene.CROWD ? CROWD_SIDE : (int) Math.sqrt((double) count * BLOCKS_PER_SPREAD_BOT));
        swarm.play(Duration.ofSeconds(warmupSeconds));

        tally.startWindow(Duration.ofSeconds(seconds));
        swarm.play(Duration.ofSeconds(seconds));
        tally.endWindow();

        swarm.leave();
        Files.writeString(json, tally.toJson(count));
        return CommandLine.ExitCode.OK;
    }
}
