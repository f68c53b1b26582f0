package org.evertile.server.internal.cli;

import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.evertile.server.internal.log.Logs;
import org.evertile.server.internal.node.Node;
import org.evertile.server.internal.settings.Settings;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "serve", description = "Runs the server.", sortOptions = false)
final class ServeCommand implements Callable<Integer> {
    /** A disk that hangs would hold up closing the world for ever. To exit without closing it loses nothing. */
    private static final int STOP_SECONDS = 8;

    /** A node also has to hand its regions over. */
    private static final int NODE_STOP_SECONDS = 25;

    /** By the key of the setting. They stay text, so that they are checked like any other source of settings. */
    private final Map<String, String> flags = new HashMap<>();

    @Option(names = "--config", paramLabel = "FILE", order = 1, description = "A TOML file of settings.")
    private @Nullable Path config;

    @Spec
    private @Nullable CommandSpec spec;

    @Option(
            names = "--world",
            paramLabel = "WORLD",
            order = 2,
            description = "The world's folder or jdbc:postgresql: URL (default: ./data).")
    void world(String location) {
        flags.put("world.location", location);
    }

    @Option(names = "--seed", paramLabel = "N", order = 3, description = "The seed of a new world (default: random).")
    void seed(String seed) {
        flags.put("world.seed", seed);
    }

    @Option(
            names = "--bind",
            paramLabel = "ADDRESS",
            order = 4,
            description = "Where to listen; 0.0.0.0 lets other machines in (default: 127.0.0.1).")
    void bind(String address) {
        flags.put("server.bind", address);
    }

    @Option(names = "--port", paramLabel = "PORT", order = 5, description = "The game port (default: 7400).")
    void port(String port) {
        flags.put("server.port", port);
    }

    @Option(names = "--admin-port", paramLabel = "PORT", order = 6, description = "The admin port (default: 7401).")
    void adminPort(String port) {
        flags.put("admin.port", port);
    }

    @Option(names = "--mods", paramLabel = "DIR", order = 7, description = "A folder with a folder for each Lua mod.")
    void mods(String folder) {
        flags.put("mods.folder", folder);
    }

    @Override
    public Integer call() {
        Logs.check(System.getenv());

        Settings settings = Settings.load(config, System.getenv(), flags);
        CompletableFuture<String> signal = StopSignals.first();
        Node node = SqliteLibrary.leavingNoCopy(() -> Node.start(settings));
        say(announcement(node, settings));
        CompletableFuture.anyOf(signal, node.failure()).join();
        boolean saved = CompletableFuture.supplyAsync(node::stop)
                .completeOnTimeout(
                        false, settings.cluster().isWanted() ? NODE_STOP_SECONDS : STOP_SECONDS, TimeUnit.SECONDS)
                .join();
        if (!saved || node.failure().isDone()) {
            return ExitCode.SOFTWARE;
        }
        say(List.of("Saved and stopped."));
        return ExitCode.OK;
    }

    /** A collector of JSON logs reads both streams, and would stumble on plain lines. */
    private void say(List<String> lines) {
        if (Logs.isJson(System.getenv())) {
            lines.forEach(LoggerFactory.getLogger(ServeCommand.class)::info);
        } else {
            // In one write, so that a script that has seen the first line has them all.
            Objects.requireNonNull(spec).commandLine().getOut().println(String.join(System.lineSeparator(), lines));
        }
    }

    private static List<String> announcement(Node node, Settings settings) {
        Path tokenFile = node.adminToken().file();
        String token = tokenFile == null ? "token from the settings" : "token in " + tokenFile;
        boolean everywhere = node.gameAddress().getAddress().isAnyLocalAddress();
        String scheme = settings.tls().certificate() == null ? "http" : "https";
        return List.of(
                "Play at " + url(scheme, node.gameAddress())
                        + (everywhere ? " (and at this machine's other addresses)" : ""),
                "Admin page at " + url("http", node.adminAddress()) + " (" + token + ")",
                "World in " + settings.world().shownLocation() + ", seed " + node.seed() + ". Ctrl-C saves and stops.");
    }

    private static String url(String scheme, InetSocketAddress bound) {
        var reachable = bound.getAddress().isAnyLocalAddress()
                ? new InetSocketAddress(InetAddress.getLoopbackAddress(), bound.getPort())
                : bound;
        return scheme + "://" + NetUtil.toSocketAddressString(reachable) + "/";
    }
}
