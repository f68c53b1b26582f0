package org.evertile.server.internal.cli;

import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import org.evertile.server.internal.settings.BadInputException;
import org.evertile.server.internal.settings.Settings;
import org.evertile.world.internal.store.Stores;
import org.evertile.world.internal.store.WorldCopy;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "copy",
        description = "Backs a world up, restores it, or moves it between SQLite and PostgreSQL.",
        sortOptions = false)
final class CopyCommand implements Runnable {
    @Option(
            names = "--from",
            paramLabel = "WORLD",
            description =
                    "A folder or a jdbc:postgresql: URL (default: the one in the settings). A server may be running on it.")
    private @Nullable String from;

    @Option(names = "--to", required = true, paramLabel = "WORLD", description = "A folder or URL that holds no world.")
    private String to = "";

    @Option(names = "--config", paramLabel = "FILE", description = "A TOML file of settings, in place of --from.")
    private @Nullable Path config;

    @Spec
    private @Nullable CommandSpec spec;

    @Override
    public void run() {
        String source = from != null
                ? location("--from", from)
                : Settings.load(config, System.getenv(), Map.of()).world().location();
        String target = location("--to", to);
        WorldCopy.Summary copied;
        try (var progress = new Progress("Copying and verifying")) {
            copied = WorldCopy.copy(source, target, progress::show);
        }
        Objects.requireNonNull(spec)
                .commandLine()
                .getOut()
                .println("Copied %s to %s and verified it. Chunks: %s, edits: %s, accounts: %s, claims: %s."
                        .formatted(
                                Stores.describe(source),
                                Stores.describe(target),
                                copied.chunks(),
                                copied.edits(),
                                copied.accounts(),
                                copied.claims()));
    }

    /** Read as {@code serve} reads it, so that the same words name the same world. */
    private static String location(String option, String text) {
        try {
            return Settings.load(null, Map.of(), Map.of("world.location", text))
                    .world()
                    .location();
        } catch (BadInputException e) {
            throw new BadInputException(
                    option
                            + " must be a folder, such as ./data, or a URL such as jdbc:postgresql://HOST/DATABASE?user=USER.",
                    e);
        }
    }
}
