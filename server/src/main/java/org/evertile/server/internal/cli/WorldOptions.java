package org.evertile.server.internal.cli;

import java.nio.file.Path;
import java.util.HashMap;
import org.evertile.server.internal.modfolder.ModFolder;
import org.evertile.server.internal.settings.Settings;
import org.evertile.server.internal.storage.OpenWorld;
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

    @Option(names = "--mods", paramLabel = "DIR", description = "The folder of mods, for the tiles that they define.")
    private @Nullable String mods;

    Settings settings() {
        var flags = new HashMap<String, String>();
        flags.compute("world.location", (key, none) -> world);
        flags.compute("mods.folder", (key, none) -> mods);
        return Settings.load(config, System.getenv(), flags);
    }

    /** A world's own generator is among them even with no mods. */
    static OpenWorld.Extras extras(Settings settings) {
        return ModFolder.read(settings.mods().folder()).loaded().extras();
    }
}
