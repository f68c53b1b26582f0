package org.evertile.server.internal.cli;

import java.nio.file.Path;
import java.util.Map;
import org.evertile.server.internal.settings.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options by which {@code render}, {@code import} and {@code export} find a world and its tile definitions. */
final class WorldOptions {
    @Option(names = "--world", paramLabel = "WORLD", description = "The world's folder or URL (default: ./data).")
    private @Nullable String world;

    @Option(
            names = "--config",
            paramLabel = "FILE",
            description = "A TOML file of settings, for the world and its tile definitions.")
    private @Nullable Path config;

    Settings.World settings() {
        return Settings.load(config, System.getenv(), world == null ? Map.of() : Map.of("world.location", world))
                .world();
    }
}
