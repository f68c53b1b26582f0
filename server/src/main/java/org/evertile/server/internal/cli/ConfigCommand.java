package org.evertile.server.internal.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import org.evertile.server.internal.catalog.TileSet;
import org.evertile.server.internal.log.Logs;
import org.evertile.server.internal.settings.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "config", description = "Checks a config file and prints the settings in force, secrets masked.")
final class ConfigCommand implements Runnable {
    @Parameters(
            arity = "0..1",
            paramLabel = "FILE",
            description = "The config file. Without one, only the environment and the defaults count.")
    private @Nullable Path file;

    @Spec
    private @Nullable CommandSpec spec;

    @Override
    public void run() {
        Logs.check(System.getenv());
        Settings settings = Settings.load(file, System.getenv(), Map.of());
        TileSet.load(settings.world().tiles());
        PrintWriter out = Objects.requireNonNull(spec).commandLine().getOut();
        out.print(settings.toToml());
        out.flush();
    }
}
