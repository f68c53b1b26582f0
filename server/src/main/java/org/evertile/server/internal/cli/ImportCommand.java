package org.evertile.server.internal.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Objects;
import org.evertile.server.internal.catalog.Catalog;
import org.evertile.server.internal.catalog.TileSet;
import org.evertile.server.internal.rules.Areas;
import org.evertile.server.internal.rules.Plurals;
import org.evertile.server.internal.settings.BadInputException;
import org.evertile.server.internal.settings.Settings;
import org.evertile.server.internal.settings.TextFile;
import org.evertile.server.internal.storage.OpenWorld;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.TilePos;
import org.evertile.world.internal.store.Store;
import org.evertile.world.internal.store.Stores;
import org.evertile.world.internal.tiled.MapImport;
import org.evertile.world.internal.tiled.TiledMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "import",
        description = "Reads a Tiled map into a world, or makes a world of it. No server may be running on it.",
        sortOptions = false)
final class ImportCommand implements Runnable {
    @Parameters(paramLabel = "MAP", description = "A .tmx, .tmj or .json file.")
    private Path file = Path.of("");

    @Mixin
    private WorldOptions world = new WorldOptions();

    @Option(names = "--at", paramLabel = "X,Y", description = "Where the map's tile 0,0 goes (default: 0,0).")
    private String at = "0,0";

    @Option(names = "--move-spawn", description = "Gives a world that exists the map's spawn. A new one always has it.")
    private boolean moveSpawn;

    @Spec
    private @Nullable CommandSpec spec;

    @Override
    public void run() {
        Settings all = world.settings();
        Settings.World settings = all.world();
        OpenWorld.Extras extras = WorldOptions.extras(all);
        TileSet tiles = TileSet.load(settings.tiles());
        // The map comes first, so that a bad one leaves no trace of a new world.
        TiledMap map = TiledMap.read(file, parsePlace(at), TextFile::decode);
        if (moveSpawn && !map.hasSpawn()) {
            throw new BadInputException("--move-spawn: " + file + " has no spawn. Add an object named \"spawn\".");
        }
        try (Store store = Stores.open(settings.location())) {
            MapImport.Spawn spawn = moveSpawn ? MapImport.Spawn.OF_MAP : MapImport.Spawn.OF_WORLD;
            var plan = new MapImport(map, store, spawn, Objects.requireNonNullElse(settings.seed(), 0L));
            Catalog.bind(tiles, plan.packs(), extras.additions(), plan.schema()).requireServable();
            report(
                    map,
                    plan.commit(info -> extras.lands().of(info, store), System.currentTimeMillis()),
                    settings.shownLocation());
        }
    }

    private void report(TiledMap map, MapImport.Summary done, String place) {
        PrintWriter out = Objects.requireNonNull(spec).commandLine().getOut();
        out.println("Imported %s into %s%s: %s on %s, and %s."
                .formatted(
                        file,
                        done.founding() ? "the new world " : "",
                        place,
                        Plurals.of(done.tiles(), "tile"),
                        Plurals.of(done.layers(), "layer"),
                        Plurals.of(done.objects(), "object")));
        TilePos spawn = done.spawn();
        if (spawn != null) {
            out.println("Players start at %s,%s.".formatted(spawn.x(), spawn.y()));
        } else if (map.hasSpawn()) {
            out.println("The world keeps its spawn; --move-spawn would give it the map's.");
        }
        if (done.operation() != 0) {
            out.println("In the game, /undo %s takes the tiles back.".formatted(done.operation()));
        } else if (!done.founding()) {
            out.println("No tile has changed.");
        }
        map.omissions().forEach(omission -> out.println("Left out: " + omission + "."));
    }

    private static TilePos parsePlace(String text) {
        try {
            Area tile = Areas.parse(text + ",1,1");
            return new TilePos(tile.x(), tile.y());
        } catch (IllegalArgumentException e) {
            throw new BadInputException(
                    "--at: \"" + text + "\" is not a place. Give X,Y as two 32-bit whole numbers, such as -32,64.", e);
        }
    }
}
