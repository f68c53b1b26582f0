package org.evertile.bench.soak;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import org.evertile.bench.rig.BenchException;
import org.evertile.bench.rig.Rig;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;

/** Reads the options of {@code bench/soak}, and gives the verdict. */
@Command(
        name = "bench/soak",
        sortOptions = false,
        showDefaultValues = true,
        description = "Checks that a busy server's memory and open files stay flat. Exits 1 if not. It needs Linux.")
public final class SoakCommand implements Callable<Integer> {
    private final Path target = Path.of(System.getProperty("bench.target", "bench/target/soak"));

    @Option(names = "--seconds", paramLabel = "S", description = "How long it lasts.")
    private int seconds = 1200;

    @Option(names = "--samples", paramLabel = "N", description = "How often the server is weighed in that time.")
    private int samples = 20;

    @Option(names = "--bots", paramLabel = "N", description = "Bots that play the build scene throughout.")
    private int bots = 500;

    @Option(names = "--visits", paramLabel = "N", description = "Times that another player joins and leaves.")
    private int visits = 20_000;

    @Option(names = "--deaf", paramLabel = "N", description = "Connections that never read.")
    private int deaf = 50;

    @Option(names = "--heap", paramLabel = "MB", description = "The server's heap.")
    private int heapMegabytes = 512;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    @SuppressWarnings("UnusedVariable") // Picocli acts on it.
    private boolean help;

    public static void main(String[] args) {
        System.exit(new CommandLine(new SoakCommand()).execute(args));
    }

    @Override
    public Integer call() throws InterruptedException {
        if (samples < Trend.MIN_SAMPLES
                || seconds < samples
                || Math.min(bots, heapMegabytes) < 1
                || Math.min(visits, deaf) < 0) {
            System.err.println("A soak needs " + Trend.MIN_SAMPLES
                    + " samples or more, a second for each, a bot, a heap, and no negative count.");
            return ExitCode.USAGE;
        }
        var plan = new Plan(Duration.ofSeconds(seconds), samples, bots, visits, deaf, heapMegabytes);
        try (var rig = new Rig(target.resolve("jars"), 0, 1)) {
            Runtime.getRuntime().addShutdownHook(new Thread(rig::close));
            Path folder = Files.createTempDirectory(target, "run-");
            System.err.println("The world, the logs and the class histograms go in " + folder);
            List<String> faults = Soak.run(rig, plan, folder, System.out);
            System.out.println(faults.isEmpty() ? "Passed." : "FAILED. " + String.join(" ", faults));
            return faults.isEmpty() ? ExitCode.OK : ExitCode.SOFTWARE;
        } catch (BenchException | IOException e) {
            System.err.println("The soak could not go on: " + e.getMessage());
            return ExitCode.SOFTWARE;
        }
    }
}
