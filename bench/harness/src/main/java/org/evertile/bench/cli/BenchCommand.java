package org.evertile.bench.cli;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.evertile.bench.report.Plot;
import org.evertile.bench.report.RunList;
import org.evertile.bench.report.Targets;
import org.evertile.bench.rig.BenchException;
import org.evertile.bench.rig.Notebook;
import org.evertile.bench.rig.Rig;
import org.evertile.bench.trial.Contender;
import org.evertile.bench.trial.Method;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** Reads the options of {@code bench/run}, measures, and writes the report. */
@Command(
        name = "bench/run",
        sortOptions = false,
        description = {
            "Measures Evertile against Minestom and against the floor, and prints the targets as Markdown. It needs Linux, a JDK 25, two quiet cores, 6 GB of memory and about half an hour.",
            ""
        },
        footer = {
            "",
            "Names:",
            "  SERVER-SCENE-COUNT  one run, such as evertile-spread-3000",
            "  SERVER-SCENE        the search for the most players that hold",
            "  SERVER              with --resume: all of that server's runs",
            "  floor, stepping, chunks, micro",
            "  cluster             two nodes against one server; needs PostgreSQL",
            "Servers: evertile, minestom, minestom_view9, minestom_zip (compression on).",
            "Scenes: spread, crowd; for evertile also jitter, explore, build.",
            "",
            "A run counts if no bot failed or was dropped, none saw a mismatch, and the bots' core was idle for a tenth of the time. It holds if, besides, tick p99 is within 50 ms and input latency p99 within 100 ms.",
            "",
            "Examples:",
            "  bench/run --only evertile-crowd-2000 \\",
            "      --jvm=-XX:StartFlightRecording=filename=crowd.jfr,settings=profile",
            "  bench/run --resume --only evertile,stepping"
        })
public final class BenchCommand implements Callable<Integer> {
    private final Path target = Path.of(System.getProperty("bench.target", "bench/target"));
    // As UTF-8 in any locale, because the tables are pasted into the docs.
    private final PrintStream stdout = new PrintStream(System.out, true, StandardCharsets.UTF_8);
    private final PrintStream stderr = new PrintStream(System.err, true, StandardCharsets.UTF_8);

    @Option(
            names = "--only",
            paramLabel = "NAME",
            split = ",",
            description = "Measure only these, and print their raw figures.")
    private List<String> only = new ArrayList<>();

    @Option(
            names = "--resume",
            description =
                    "Make the whole report, but keep the results that were saved with the same options. With --only, measure those again.")
    private boolean resume;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description =
                    "Where report.md, latency.svg, runs.json and each run's logs go (default: bench/target). Worlds are kept there too, so it should be on a real disk.")
    private Path out = target;

    @Option(
            names = "--seconds",
            paramLabel = "S",
            description =
                    "The length of each of a run's three windows (default: ${DEFAULT-VALUE}); four times that for cluster.")
    private int seconds = 5;

    @Option(
            names = "--warmup",
            paramLabel = "S",
            description =
                    "From the last join to the first window (default: 40, or 15 for Evertile with up to 3,000 players, or 90 for cluster).")
    private @Nullable Integer warmup;

    @Option(
            names = "--jvm",
            paramLabel = "OPTION",
            description = "A further option for the server's JVM, such as a profiler. Repeat it for more.")
    private List<String> serverOptions = new ArrayList<>();

    @Option(
            names = "--guess",
            paramLabel = "SERVER-SCENE=COUNT",
            split = ",",
            description = "Where a search starts, such as evertile-spread=8000.")
    private Map<String, Integer> guesses = new TreeMap<>();

    @Option(
            names = "--max-players",
            paramLabel = "N",
            description = "Evertile's server.max_players, where a search ends (default: ${DEFAULT-VALUE}).")
    private int maxPlayers = 10_000;

    @Option(names = "--cores", paramLabel = "SERVER,BOTS", description = "The two cores (default: ${DEFAULT-VALUE}).")
    private String cores = "0,1";

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    @SuppressWarnings("UnusedVariable") // Picocli acts on it.
    private boolean help;

    @Spec
    @SuppressWarnings("NullAway.Init") // Picocli sets it.
    private CommandSpec spec;

    public static void main(String[] args) {
        System.exit(new CommandLine(new BenchCommand()).execute(args));
    }

    @Override
    public Integer call() {
        checkOptions();
        var method = new Method(warmup, seconds, maxPlayers, serverOptions);
        var notebook = new Notebook(out, conditions(), this::mayReuse);
        try (Rig rig = rig()) {
            Runtime.getRuntime().addShutdownHook(new Thread(rig::close));
            var laboratory = new Laboratory(rig, method, notebook, guesses, stderr);
            if (resume || only.isEmpty()) {
                report(laboratory, method, notebook);
            } else {
                only.forEach(
                        name -> Selection.parse(name).orElseThrow().measure().accept(laboratory));
                stdout.print(notebook.toJson());
            }
            return ExitCode.OK;
        } catch (BenchException e) {
            stderr.println(e.getMessage() + " To keep what was measured, go on with --resume.");
        } catch (IOException e) {
            stderr.println("Cannot write the report to " + out + ": " + e + ". Mend that, and go on with --resume.");
        }
        return ExitCode.SOFTWARE;
    }

    private void report(Laboratory laboratory, Method method, Notebook notebook) throws IOException {
        String servers = heading(method) + "\n" + new Targets(laboratory).table() + "\n";
        stdout.print(servers);
        Files.writeString(out.resolve("latency.svg"), Plot.of(laboratory.runs()));

        String rest = String.join("\n", laboratory.micro().table()) + "\n\n" + RunList.table(laboratory.runs());
        stdout.print(rest);
        Files.writeString(out.resolve("report.md"), servers + rest);
        Files.writeString(out.resolve("runs.json"), notebook.toJson());
        stderr.println("Wrote report.md, latency.svg and runs.json to " + out);
    }

    private String heading(Method method) throws IOException {
        String processor = Files.readAllLines(Path.of("/proc/cpuinfo")).stream()
                .filter(line -> line.startsWith("model name"))
                .map(line -> line.substring(line.indexOf(':') + 1).strip())
                .findFirst()
                .orElse(System.getProperty("os.arch"));
        return """
                %s, Linux %s, JDK %s with `%s`.
                Each run has %s windows of %s s, after %s s of warm-up (Evertile with up to 3,000 players: %s s). CPU and bytes are per player-second.
                """.formatted(
                        processor,
                        System.getProperty("os.version"),
                        Runtime.version(),
                        (String.join(" ", Rig.SERVER_FLAGS) + " " + String.join(" ", serverOptions)).strip(),
                        Method.WINDOWS,
                        seconds,
                        method.warmupSeconds(Contender.MINESTOM, 1),
                        method.warmupSeconds(Contender.EVERTILE, 1));
    }

    private String conditions() {
        return "seconds=%s warmup=%s jvm=%s java=%s"
                .formatted(seconds, warmup == null ? "default" : warmup, serverOptions, Runtime.version());
    }

    private boolean mayReuse(String measurement) {
        return resume && only.stream().noneMatch(name -> Selection.covers(name, measurement));
    }

    private Rig rig() {
        String[] pair = cores.split(",", -1);
        return new Rig(target.resolve("jars"), Integer.parseInt(pair[0]), Integer.parseInt(pair[1]));
    }

    private void checkOptions() {
        require(seconds >= 1, "--seconds must be 1 or more.");
        require(warmup == null || warmup >= 0, "--warmup must be 0 or more.");
        require(maxPlayers >= 1, "--max-players must be 1 or more.");
        require(cores.matches("(\\d{1,4}),(?!\\1$)\\d{1,4}"), "--cores takes two different numbers, such as 2,3.");
        for (String name : only) {
            require(
                    Selection.parse(name).isPresent() || (resume && Selection.isServer(name)),
                    "--only: there is no \"" + name + "\". The names are listed below.");
        }
        guesses.forEach((name, count) -> require(
                count >= 1 && Selection.parse(name + "-" + count).isPresent(),
                "--guess: write " + name + "=" + count + " like evertile-spread=8000."));
    }

    private void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new ParameterException(spec.commandLine(), otherwise);
        }
    }
}
