package org.evertile.demo.internal.bots;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.evertile.protocol.client.ServerAddress;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** Reads the arguments of {@code bots}, runs the load test and reports it. */
@Command(
        name = "bots",
        description = "Load-tests a server with bots that speak the real protocol.",
        footer = {
            "",
            "With EVERTILE_ADMIN_TOKEN set, bots are placed as their scene needs, pass through obstacles and are exempt from the limits on one address. Without it they are ordinary guests, of whom a server admits 128 by default."
        },
        sortOptions = false)
public final class BotsCommand implements Callable<Integer> {
    static final String TOKEN_VARIABLE = "EVERTILE_ADMIN_TOKEN";

    private static final int MAX_TOKEN_LENGTH = 1000;
    private static final int MAX_BOTS = 100_000;
    private static final int MAX_SECONDS = 1_000_000;

    @Option(
            names = "--url",
            paramLabel = "URL",
            defaultValue = "ws://127.0.0.1:7400/play",
            description =
                    "ws://HOST:PORT/play, wss://HOST/play, tcp://HOST:PORT or tls://HOST:PORT. Repeat it to share the bots among several (default: ${DEFAULT-VALUE}).")
    private List<String> urls = new ArrayList<>();

    @Option(names = "--count", paramLabel = "N", description = "How many bots (default: ${DEFAULT-VALUE}).")
    private int count = 100;

    @Option(
            names = "--scene",
            paramLabel = "NAME",
            description = "spread (the default), crowd, jitter, explore or build, which changes the world.")
    private String sceneName = "spread";

    @Option(
            names = "--warmup",
            paramLabel = "S",
            description = "Seconds between the last join and measuring (default: 0).")
    private double warmup = 0;

    @Option(names = "--seconds", paramLabel = "S", description = "Seconds to measure for (default: 30).")
    private double seconds = 30;

    @Option(names = "--json", paramLabel = "FILE", description = "Also write the report to this file.")
    private @Nullable Path json;

    @Option(
            names = "--join-rate",
            paramLabel = "N",
            description = "Joins a second, at most (default: ${DEFAULT-VALUE}).")
    private int joinRate = 250;

    @Option(
            names = "--patience",
            paramLabel = "S",
            description = "Seconds to wait for late answers after measuring (default: 15).")
    private double patience = 15;

    @Option(names = "--threads", paramLabel = "N", description = "Threads for the bots (default: half the cores).")
    private int threads = Math.max(1, Runtime.getRuntime().availableProcessors() / 2);

    @Spec
    @SuppressWarnings("NullAway.Init") // Picocli sets it.
    private CommandSpec spec;

    private final Map<String, String> environment;
    private final boolean terminal;

    public BotsCommand() {
        this(System.getenv(), isTerminal());
    }

    BotsCommand(Map<String, String> environment, boolean terminal) {
        this.environment = environment;
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws InterruptedException {
        PrintWriter out = new PrintWriter(spec.commandLine().getOut(), true);
        PrintWriter err = new PrintWriter(spec.commandLine().getErr(), true);
        Plan plan = plan();
        checkReportFile();
        announce(plan, out);

        try (var ctrlC = new CtrlC()) {
            Report report = LoadTest.run(plan, new Progress(err, terminal), out, ctrlC);

            if (report.measured()) {
                report.printTable(out);
            }
            report.problems()
                    .forEach((text, times) -> err.println(times == 1 ? text : text + " (" + times + " times)"));
            return save(report, err) && report.passed() ? 0 : 1;
        }
    }

    private Plan plan() {
        return new Plan(
                urls.stream().map(this::server).toList(),
                within("--count", count, MAX_BOTS),
                scene(),
                duration("--warmup", warmup, 0),
                duration("--seconds", seconds, 0.1),
                duration("--patience", patience, 0.1),
                within("--join-rate", joinRate, MAX_BOTS),
                within("--threads", threads, 256),
                adminToken());
    }

    private static void announce(Plan plan, PrintWriter out) {
        String servers = plan.servers().stream().map(ServerAddress::toString).collect(Collectors.joining(", "));
        out.println("Scene " + plan.scene() + ": " + plan.count() + " bots on " + servers);
        if (!plan.asOperators()) {
            out.println("They are guests, and all start at the spawn. Set " + TOKEN_VARIABLE + " to place them.");
        }
        if (plan.scene() == Scene.BUILD) {
            out.println("This scene really changes the world: the bots place and dig tiles, and leave some behind.");
        }
    }

    private ServerAddress server(String url) {
        try {
            return ServerAddress.parse(url);
        } catch (IllegalArgumentException e) {
            throw mistake("--url: " + e.getMessage());
        }
    }

    private Scene scene() {
        return Stream.of(Scene.values())
                .filter(scene -> scene.toString().equalsIgnoreCase(sceneName))
                .findAny()
                .orElseThrow(() -> mistake(
                        "--scene: there is no \"" + sceneName + "\". Choose from " + List.of(Scene.values()) + "."));
    }

    private int within(String option, int value, int max) {
        if (value < 1 || value > max) {
            throw mistake(option + " is " + value + ". Give a number from 1 to " + max + ".");
        }
        return value;
    }

    private Duration duration(String option, double value, double min) {
        if (Double.isNaN(value) || value < min || value > MAX_SECONDS) {
            throw mistake(option + " is " + value + ". Give seconds from " + min + " to " + MAX_SECONDS + ".");
        }
        return Duration.ofMillis(Math.round(value * 1000));
    }

    private @Nullable String adminToken() {
        String token = environment.getOrDefault(TOKEN_VARIABLE, "").strip();
        if (token.length() > MAX_TOKEN_LENGTH) {
            throw mistake(
                    TOKEN_VARIABLE + " is too long for a token. Set it to the server's admin token, or unset it.");
        }
        return token.isEmpty() ? null : token;
    }

    /** Before the run, so that a long one is not wasted. */
    private void checkReportFile() {
        if (json == null) {
            return;
        }
        Path folder = json.toAbsolutePath().getParent();
        boolean writable = Files.exists(json)
                ? Files.isWritable(json) && !Files.isDirectory(json)
                : folder != null && Files.isDirectory(folder) && Files.isWritable(folder);
        if (!writable) {
            throw mistake("--json: cannot write " + json
                    + ". Name a file in a folder that exists and that you may write to.");
        }
    }

    private boolean save(Report report, PrintWriter err) {
        try {
            if (json != null) {
                Files.writeString(json, report.toJson() + "\n");
            }
            return true;
        } catch (IOException e) {
            err.println(
                    "Cannot write " + json + " (" + e.getMessage() + "). Make room there, or choose another --json.");
            return false;
        }
    }

    private ParameterException mistake(String message) {
        return new ParameterException(spec.commandLine(), message);
    }

    @SuppressWarnings("SystemConsoleNull") // Null without a terminal on Java 17 and 25, the two that we run on.
    private static boolean isTerminal() {
        return System.console() != null;
    }
}
