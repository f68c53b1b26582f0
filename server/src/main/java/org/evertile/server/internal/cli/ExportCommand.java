package org.evertile.server.internal.cli;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.evertile.server.internal.catalog.Catalog;
import org.evertile.server.internal.catalog.Portraits;
import org.evertile.server.internal.catalog.TileSet;
import org.evertile.server.internal.rules.Plurals;
import org.evertile.server.internal.settings.BadInputException;
import org.evertile.server.internal.settings.Settings;
import org.evertile.server.internal.settings.TextFile;
import org.evertile.server.internal.storage.OpenWorld;
import org.evertile.world.coordinates.Area;
import org.evertile.world.internal.pack.Packs;
import org.evertile.world.internal.store.Store;
import org.evertile.world.internal.store.Stores;
import org.evertile.world.internal.store.WorldInfo;
import org.evertile.world.internal.tiled.MapExport;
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
        name = "export",
        description = "Writes the world as a Tiled map, with a folder of images beside it. A server may be running.",
        sortOptions = false)
final class ExportCommand implements Callable<Integer> {
    @Parameters(paramLabel = "OUT", description = "The .tmx, .tmj or .json file to write.")
    private Path out = Path.of("");

    @Mixin
    private WorldOptions world = new WorldOptions();

    @Option(
            names = "--area",
            paramLabel = "AREA",
            description = "X,Y,WIDTH,HEIGHT in tiles (default: all that is stored).")
    private @Nullable String area;

    @Option(names = "--force", description = "Replaces OUT even if it is not an earlier export.")
    private boolean force;

    @Spec
    private @Nullable CommandSpec spec;

    @Override
    public Integer call() {
        CommandLine command = Objects.requireNonNull(spec).commandLine();
        checkOut();
        Path images = out.resolveSibling(String.valueOf(out.getFileName()).replaceFirst("\\.\\w+$", "_images"));
        // An export has its folder of images. Anything else may be the very map that was imported, which holds more.
        if (!force && out.toFile().length() > 0 && !Files.isDirectory(images)) {
            throw new BadInputException(
                    out + " is there already, and is not an export. Choose another name, or replace it with --force.");
        }
        MapExport map = read(AreaOption.parse(area));
        try {
            write(map, images);
        } catch (IOException e) {
            command.getErr().println(out + " cannot be written: " + TextFile.explain(e));
            return ExitCode.SOFTWARE;
        }
        command.getOut()
                .println("Wrote %s: %s on %s, with %s in %s."
                        .formatted(
                                out,
                                Plurals.of(map.tiles(), "tile"),
                                Plurals.of(map.layers(), "layer"),
                                Plurals.of(map.images().size(), "image"),
                                images));
        if (map.tiles() == 0 && area == null) {
            command.getOut().println("Nothing has been built. To export land as it is generated, give an --area.");
        }
        return ExitCode.OK;
    }

    private MapExport read(@Nullable Area part) {
        Settings all = world.settings();
        Settings.World settings = all.world();
        OpenWorld.Extras extras = WorldOptions.extras(all);
        TileSet tiles = TileSet.load(settings.tiles());
        try (Store store = Stores.snapshot(settings.location())) {
            WorldInfo info = store.info();
            if (info == null) {
                throw new BadInputException("The world has not been made yet. Serve it, or import a map, first.");
            }
            Catalog catalog = Catalog.bind(tiles, Packs.in(store), extras.additions(), info.schema());
            return new MapExport(store, info, extras.lands().of(info, store), new Portraits(catalog), part);
        }
    }

    /** The map comes last, so it never names an image that is not there. */
    private void write(MapExport map, Path images) throws IOException {
        Files.createDirectories(images);
        for (Map.Entry<String, byte[]> image : map.images().entrySet()) {
            OutputFiles.replace(images.resolve(image.getKey()), draft -> Files.write(draft, image.getValue()));
        }
        String folder = String.valueOf(images.getFileName());
        OutputFiles.replace(out, draft -> {
            try (Writer text = Files.newBufferedWriter(draft)) {
                if (isNamed("tmx")) {
                    map.writeTmx(text, folder);
                } else {
                    map.writeJson(text, folder);
                }
            }
        });
    }

    private void checkOut() {
        if (!isNamed("tmx|tmj|json") || Files.isDirectory(out)) {
            throw new BadInputException(
                    "\"" + out + "\" is not a name for a Tiled map. Give one such as map.tmx or map.tmj.");
        }
        OutputFiles.requireFolderOf(out);
    }

    private boolean isNamed(String extensions) {
        return out.toString().matches("(?is).*\\.(" + extensions + ")");
    }
}
