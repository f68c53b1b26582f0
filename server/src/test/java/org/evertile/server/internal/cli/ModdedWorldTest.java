package org.evertile.server.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import org.evertile.server.internal.catalog.TileSet;
import org.evertile.server.internal.modfolder.ModFolder;
import org.evertile.server.internal.render.MapTiles;
import org.evertile.server.internal.settings.BadInputException;
import org.evertile.server.internal.settings.Settings;
import org.evertile.server.internal.storage.GeneratorException;
import org.evertile.server.internal.storage.OpenWorld;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.coordinates.TilePos;
import org.evertile.world.internal.store.Store;
import org.evertile.world.internal.store.Stores;
import org.evertile.world.internal.tiled.MapObject;
import org.junit.jupiter.api.Test;

class ModdedWorldTest extends MapBench {
    private static final int UNKNOWN = 0xFFFF00FF;
    private static final String STRIPES = """
            define.tile("red", { image = "red.png", layer = "ground" })
            define.generator("stripes", {
              tiles = { "red" },
              generate = function(chunk)
                while chunk.x == 640 do end
                if chunk.x == 1280 then error("too far") end
                area(chunk.x + 1, chunk.y, 1, 64):fill("ground", "red")
              end,
            })""";

    @Test
    void aWorldKeepsItsLandWhenItsModIsChangedOrGone() throws IOException {
        make("stripes", STRIPES);
        write("mods/land/init.lua", STRIPES.replace("x + 1", "x + 2"));

        List<String> stripe = List.of("0,65,0,1");
        assertEquals(stripe, cells(exported("--area", "64,0,4,1", "--mods", path("mods"))));
        assertEquals(stripe, cells(exported("--area", "64,0,4,1")));
        succeed("render", path("out.png"), "--area", "65,0,1,1", "--mods", path("mods"));
        assertEquals(RED, ImageIO.read(folder.resolve("out.png").toFile()).getRGB(0, 0));

        succeed("import", write("map.tmx", map(TILESET, layer("ground", "2,0,0,0"))), "--at", "64,0");
        assertEquals(List.of("0,64,0,2", "0,65,0,5"), cells(exported("--area", "64,0,4,1")));
    }

    @Test
    void aGeneratorThatFailsOrSpinsIsNamedAndItsChunkIsNotStored() throws IOException {
        make("stripes", STRIPES);

        assertEquals(2, run("render", path("out.png"), "--area", "660,20,4,4"));
        assertSaid("The generator \"stripes\" failed on chunk 10,0: land/init.lua:5:");
        assertEquals(2, run("import", write("map.tmx", map(TILESET, layer("ground", "2,0,0,0"))), "--at", "1280,0"));
        assertSaid("land/init.lua:6: too far");
        try (Store store = Stores.snapshot(world)) {
            assertNull(store.loadChunk(new ChunkPos(20, 0)));
        }
    }

    @Test
    void theAdminMapMarksAChunkThatFailsAndDrawsItsNeighbour() throws IOException {
        make("stripes", STRIPES);
        try (OpenWorld open = open("stripes");
                MapTiles map = MapTiles.open(world, open.generator(), open::catalog)) {
            var picture = ImageIO.read(new ByteArrayInputStream(map.png(1, 10, 0)));

            assertEquals(List.of(UNKNOWN, RED), List.of(picture.getRGB(2, 0), picture.getRGB(130, 0)));
        }
    }

    @Test
    void noWorldIsMadeWithAGeneratorThatIsMisspeltOrFailsAtTheSpawn() throws IOException {
        var misspelt = assertThrows(BadInputException.class, () -> make("strips", STRIPES));
        assertTrue(misspelt.getMessage().endsWith("Did you mean \"stripes\"?"), misspelt.getMessage());
        assertThrows(GeneratorException.class, () -> make("stripes", STRIPES.replace("1280", "0")));

        make("flat", STRIPES);
    }

    @Test
    void theObjectsOfAMapReachModsInTheWorldsTiles() throws IOException {
        String chests = """
                <tileset firstgid="1" %s<tile id="0" type="chest"><properties>
                 <property name="gold" type="int" value="1"/><property name="open" type="bool" value="false"/>
                </properties></tile></tileset>""".formatted(SHEET);
        succeed("import", write("map.tmx", map(chests, layer("a", "1,0,0,0"), """
                <objectgroup name="things">
                 <object id="1" name="hall" class="room" x="16" y="0" width="32" height="17"/>
                 <object id="2" gid="2147483649" x="0" y="32" width="16" height="16">
                  <properties><property name="gold" type="int" value="5"/></properties></object>
                </objectgroup>""")), "--at", "-10,0");
        Files.createDirectory(folder.resolve("mods"));

        try (OpenWorld open = open("empty")) {
            assertEquals(
                    List.of(
                            new MapObject(
                                    "map.tmx",
                                    "things",
                                    1,
                                    "hall",
                                    "room",
                                    new TilePos(-8, 0),
                                    new Area(-9, 0, 2, 2),
                                    Map.of()),
                            new MapObject(
                                    "map.tmx",
                                    "things",
                                    2,
                                    "",
                                    "chest",
                                    new TilePos(-10, 1),
                                    new Area(-10, 1, 1, 1),
                                    Map.of("gold", 5L, "open", false))),
                    open.catalog().objects());
        }
    }

    private void make(String generator, String script) throws IOException {
        write("mods/land/init.lua", script);
        Files.write(folder.resolve("mods/land/red.png"), plain(16, 16, RED).png());
        open(generator).close();
    }

    private OpenWorld open(String generator) {
        return OpenWorld.in(
                Stores.open(world),
                new Settings.World(world, null, generator, null, 0),
                TileSet.load(null),
                ModFolder.read(folder.resolve("mods")).loaded().extras());
    }
}
