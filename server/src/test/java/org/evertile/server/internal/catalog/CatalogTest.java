package org.evertile.server.internal.catalog;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import it.unimi.dsi.fastutil.ints.IntSet;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageIO;
import org.evertile.protocol.message.Draw;
import org.evertile.protocol.message.EntityKind;
import org.evertile.protocol.message.LayerType;
import org.evertile.protocol.message.Look;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.protocol.message.Shape;
import org.evertile.protocol.message.TileType;
import org.evertile.server.internal.settings.BadInputException;
import org.evertile.world.generation.Generators;
import org.evertile.world.tile.Palette;
import org.evertile.world.tile.Schema;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CatalogTest {
    private static final Schema NEW_WORLD = new Schema(List.of(), Palette.of(List.of()));
    private static final String SET = """
            tile_size = [8, 4]
            hotbar = ["wall|h"]
            [[layer]]
            name = "ground"
            [[layer]]
            name = "object"
            opacity = 0.5
            draw = "upright"
            [tile.grass]
            layer = "ground"
            look = { image = "a.png", shape = "blend", rank = 3 }
            [entity.sheep]
            habitat = ["grass"]
            speed = 1.5
            look = { image = "./a.png" }
            [entity.player]
            look = { image = "a.png", variants = 5, frames = 2 }
            """;
    private static final String WALL = """
            [tile.wall]
            layer = "object"
            solid = true
            color = "#8a8f98"
            look = { image = "a.png", at = [8, 0], size = [8, 5], offset = [0, -1], shape = "connect" }
            """;

    @TempDir
    Path folder;

    @BeforeEach
    void drawAnImageThatJustFits() throws IOException {
        ImageIO.write(
                new BufferedImage(16, 80, BufferedImage.TYPE_INT_ARGB),
                "png",
                folder.resolve("a.png").toFile());
    }

    @Test
    void theBuiltInSetDefinesAllThatTheGeneratorsWrite() {
        TileSet set = TileSet.load(null);
        for (String name : Generators.names()) {
            var generator = Generators.create(name, Generators.newestVersion(name), 1);
            assertTrue(set.tileNames().containsAll(generator.tiles()), name);
            assertTrue(set.layerNames().containsAll(generator.layers()), name);
        }
        TileSet source = TileSet.load(Path.of("../config/tiles.toml"));
        assertEquals(
                Catalog.bind(source, NEW_WORLD).definitions(),
                Catalog.bind(set, NEW_WORLD).definitions());
    }

    @Test
    void whatTheFileSaysIsWhatClientsAreTold() throws IOException {
        Catalog catalog = Catalog.bind(load(SET + WALL), NEW_WORLD);
        ServerMessage.Definitions sent = catalog.definitions();

        var look = new Look(0, 8, 0, 8, 5, 0, -1, 1, 1, 200, Shape.CONNECT, 0);
        assertEquals(
                new TileType(3, "wall|h", 1, true, false, false, false, 1, 0x8a8f98, look),
                sent.tiles().get(2));
        assertEquals(new LayerType("object", 128, Draw.UPRIGHT), sent.layers().get(1));
        assertEquals(
                List.of("player", "sheep"),
                sent.kinds().stream().map(EntityKind::name).toList());
        assertEquals(List.of(3), catalog.hotbar());
        assertEquals(List.of(new Animal(1, 18, IntSet.of(1))), catalog.animals());
        assertEquals(1, sent.images().size());
        assertArrayEquals(
                Files.readAllBytes(folder.resolve("a.png")),
                catalog.art(sent.images().get(0)));
        assertNull(catalog.art("a.png"));
    }

    @Test
    void aTileWhoseDefinitionIsRemovedIsUnknownUntilItIsPutBack() throws IOException {
        Catalog first = Catalog.bind(load(SET + WALL), NEW_WORLD);
        int wall = first.schema().palette().id("wall");

        Catalog without = Catalog.bind(load(SET.replace("wall|h", "grass")), first.schema());
        assertEquals(first.schema(), without.schema());
        assertNull(without.definitions().tiles().get(wall - 1).look());
        assertFalse(without.solid(wall) || without.defines("wall"));
        assertTrue(without.diggable(wall));

        Catalog back = Catalog.bind(load(SET + WALL), without.schema());
        assertEquals(first.definitions(), back.definitions());
        assertTrue(back.solid(wall));
    }

    @Test
    void aWorldKeepsItsOwnOrderAndGainsWhatItLacks() throws IOException {
        var stored = new Schema(List.of("cellar", "object"), Palette.of(List.of("wall", "lava")));
        Catalog catalog = Catalog.bind(load(SET + WALL), stored);

        assertEquals(List.of("cellar", "object", "ground"), catalog.schema().layers());
        assertEquals(
                List.of("wall", "lava", "grass", "wall|h"),
                catalog.schema().palette().names());
        assertEquals(2, catalog.layerOf(3));
    }

    @Test
    void aFlippedTileGetsAnIdWhenFirstUsed() throws IOException {
        Catalog catalog = Catalog.bind(load(SET + WALL), NEW_WORLD);
        Catalog grown = catalog.with("wall|vd");

        assertTrue(grown.solid(grown.schema().palette().id("wall|vd")));
        assertSame(grown, grown.with("wall|vd").with("empty"));
        for (String name : List.of("", "lava", "wall|dv", "empty|h")) {
            assertFalse(catalog.defines(name), name);
            assertThrows(IllegalArgumentException.class, () -> catalog.with(name));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            solid = true       ; soild = true        ; :20: unknown key "tile.wall.soild". Did you mean "solid"?
            solid = true       ; solid = "yes"       ; :20: tile.wall.solid must be true or false
            layer = "object"   ; layer = "objects"   ; :19: tile.wall.layer must be a layer, not "objects". Did you mean "object"?
            layer = "object"   ; ``                  ; :18: tile.wall.layer is missing
            "#8a8f98"          ; "grey"              ; :21: tile.wall.color must be a color
            at = [8, 0]        ; at = [9, 0]         ; :22: tile.wall.look.image "a.png" is 16x80 pixels
            rank = 3           ; variants = 2        ; a grid of 1 by 21 pictures of 8x4 at [0, 0] needs 8x84
            variants = 5       ; variants = 6        ; needs 16x96
            size = [8, 5]      ; size = 8            ; :22: tile.wall.look.size must be two numbers
            "./a.png"          ; "b.png"             ; :15: entity.sheep.look.image "b.png" cannot be read
            "./a.png"          ; "tiles.toml"        ; "tiles.toml" is not a PNG
            "wall|h"           ; "wal|h"             ; :2: hotbar must be a tile, not "wal". Did you mean "wall"?
            "wall|h"           ; "wall|vh"           ; :2: hotbar must be a tile, with any flips in the order
            ["grass"]          ; ["wall"]            ; :13: entity.sheep.habitat must be a tile of the bottom layer
            speed = 1.5        ; speed = nan         ; :14: entity.sheep.speed must be a number from 0.1 to 10.0
            [entity.player]    ; [entity.players]    ; Add an [entity.player] section
            [tile.wall]        ; [tile.empty]        ; :18: tile.empty cannot be a tile's name
            name = "object"    ; name = "ground"     ; :6: layer.name "ground" is taken
            """)
    void aMistakeIsNamedWithItsLineAndTheWayOut(String right, String wrong, String expected) {
        String message = refusal((SET + WALL).replace(right, wrong));
        assertTrue(message.contains(expected), message);
    }

    @Test
    void eachMistakeIsReportedOnceAndAllInOneRun() {
        String text = (SET + WALL)
                .replace("0.5", "2")
                .replace("\"connect\"", "\"conect\"")
                .replace("layer = \"ground\"", "layer = 0");
        assertEquals(3, refusal(text).lines().count(), refusal(text));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            tile_size = [8, 4] ; tile_size = 8x4
            name = "ground"    ; name = ground
            layer = "object"   ; layer = object
            [tile.grass]       ; [tile.трава]
            [entity.player]    ; [entity.player
            [tile.wall]        ; [tile wall]
            """)
    void anUnreadableLineIsOneMistakeAndHidesNoOther(String right, String wrong) {
        String message = refusal((SET + WALL).replace(right, wrong).replace("speed", "sped"));
        assertEquals(2, message.lines().count(), message);
        assertTrue(message.contains("not valid TOML") && message.contains("Did you mean \"speed\"?"), message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void definitionsAreTheSameHoweverTheyWereSaved(String encoding) throws IOException {
        String text = (SET + WALL).replace("tile.wall", "tile.\"стена\"").replace("wall|h", "стена|h");
        var clean = Catalog.bind(load(text), NEW_WORLD).definitions();
        Path saved = folder.resolve("saved.toml");
        Files.writeString(saved, "\uFEFF" + text.replace("\n", "\r\n"), Charset.forName(encoding));

        assertEquals(clean, Catalog.bind(TileSet.load(saved), NEW_WORLD).definitions());
        assertEquals("стена", clean.tiles().get(1).name());
    }

    @Test
    void aLayerWithoutANameIsOneMistakeHoweverManyTilesAreOnIt() {
        String message = refusal((SET + WALL).replace("name = \"ground\"", ""));
        assertEquals(folder.resolve("tiles.toml") + ":3: layer.name is missing. Add it.", message);
    }

    @Test
    void aTruncatedImageIsRefused() throws IOException {
        Path image = folder.resolve("a.png");
        Files.write(image, Arrays.copyOf(Files.readAllBytes(image), 40));
        assertTrue(refusal(SET + WALL).contains("\"a.png\" is cut short"));
    }

    private String refusal(String text) {
        return assertThrows(BadInputException.class, () -> load(text)).getMessage();
    }

    private TileSet load(String text) throws IOException {
        return TileSet.load(Files.writeString(folder.resolve("tiles.toml"), text));
    }
}
