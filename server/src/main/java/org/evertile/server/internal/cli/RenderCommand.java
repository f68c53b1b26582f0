package org.evertile.server.internal.cli;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.evertile.server.internal.catalog.TileSet;
import org.evertile.server.internal.render.Rendering;
import org.evertile.server.internal.render.Scale;
import org.evertile.server.internal.settings.BadInputException;
import org.evertile.server.internal.settings.Settings;
import org.evertile.server.internal.settings.TextFile;
import org.evertile.server.internal.storage.OpenWorld;
import org.evertile.world.internal.store.Store;
import org.evertile.world.internal.store.Stores;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "render",
        description = "Draws the world, now or as it was. A server may be running on it.",
        sortOptions = false)
final class RenderCommand implements Callable<Integer> {
    @Parameters(paramLabel = "OUT.png", description = "The file to write.")
    private Path out = Path.of("");

    @Mixin
    private final WorldOptions world = new WorldOptions();

    @Option(
            names = "--area",
            paramLabel = "AREA",
            description = "X,Y,WIDTH,HEIGHT in tiles (default: what has been built, or the spawn).")
    private @Nullable String area;

    @Option(
            names = "--scale",
            paramLabel = "PIXELS_PER_TILE",
            description = "A whole number, or a fraction such as 1/4 (default: the size of the art).")
    private @Nullable String scale;

    @Option(names = "--time", paramLabel = "INSTANT", description = "Such as 2026-03-01T18:30:00Z (default: now).")
    private @Nullable String time;

    @Spec
    private @Nullable CommandSpec spec;

    @Override
    public Integer call() {
        CommandLine command = Objects.requireNonNull(spec).commandLine();
        var request = new Rendering.Request(
                AreaOption.parse(area),
                scale == null ? null : Scale.parse(scale),
                time == null ? null : parseTime(time));
        checkOut();
        Settings all = world.settings();
        Settings.World settings = all.world();
        OpenWorld.Extras extras = WorldOptions.extras(all);
        TileSet tiles = TileSet.load(settings.tiles());
        try (Store store = Stores.snapshot(settings.location())) {
            var rendering = new Rendering(store, tiles, extras, request);
            write(rendering);
            command.getOut().println("Wrote " + out + ": " + rendering.describe());
            return ExitCode.OK;
        } catch (IOException e) {
            command.getErr().println(out + " cannot be written: " + TextFile.explain(e));
            return ExitCode.SOFTWARE;
        }
    }

    /** The name keeps a slip from replacing something else, such as the world's own file. */
    private void checkOut() {
        if (!out.toString().toLowerCase(Locale.ROOT).endsWith(".png") || Files.isDirectory(out)) {
            throw new BadInputException("\"" + out + "\" is not a name for a PNG file. Give one such as map.png.");
        }
        OutputFiles.requireFolderOf(out);
    }

    private void write(Rendering rendering) throws IOException {
        OutputFiles.replace(out, draft -> {
            try (var bytes = new BufferedOutputStream(Files.newOutputStream(draft, StandardOpenOption.CREATE_NEW));
                    var progress = new Progress("Drawing")) {
                rendering.writeTo(bytes, rows -> progress.show(rows, rendering.height()));
            }
        });
    }

    private static Instant parseTime(String text) {
        try {
            return Instant.ofEpochMilli(
                    OffsetDateTime.parse(text.replace(' ', 'T')).toInstant().toEpochMilli());
        } catch (DateTimeException | ArithmeticException e) {
            throw new BadInputException("--time: \"" + text + "\" is not an instant. Give a date, a time and its offset"
                    + " from UTC, such as 2026-03-01T18:30:00Z or 2026-03-01T19:30+01:00.");
        }
    }
}
