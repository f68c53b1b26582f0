package org.evertile.server.internal.modfolder;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.evertile.protocol.message.EntityKind;
import org.evertile.protocol.message.Look;
import org.evertile.protocol.message.TileType;
import org.evertile.server.internal.catalog.Addition;
import org.evertile.server.internal.catalog.Catalog;
import org.evertile.server.internal.catalog.Definition;
import org.evertile.server.internal.lua.LuaMod;
import org.evertile.server.internal.settings.BadInputException;
import org.evertile.world.internal.pack.Bitmap;
import org.evertile.world.internal.pack.Packs;
import org.evertile.world.internal.store.Store;
import org.evertile.world.internal.store.Stores;
import org.evertile.world.tile.Palette;
import org.evertile.world.tile.Schema;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModFolderTest extends ModBench {
    @BeforeEach
    void drawDoor() throws IOException {
        draw("doors/door.png", 32, 48, 0x804020);
    }

    @Test
    void aPictureIsMadeOneTileWideAndStandsOnItsTile() throws IOException {
        write("doors/init.lua", "define.tile('gate', { image = './door.png', solid = true, usable = true })");
        open();

        TileType gate = tile("gate");
        Look look = gate.look();
        assertEquals(List.of(16, 24, 0, -8), List.of(look.width(), look.height(), look.offsetX(), look.offsetY()));
        assertEquals(
                List.of(2, true, true, 0x804020), List.of(gate.layer(), gate.solid(), gate.usable(), gate.color()));
        assertNotNull(world.catalog().art(world.catalog().definitions().images().get(look.image())));
        assertEquals(gate.id(), world.store().info().schema().palette().id("gate"));
    }

    @Test
    void aKindHasItsArtAndIsNoWildAnimal() throws IOException {
        draw("doors/art/ghost.png", 32, 64, 0xFFFFFF);
        write("doors/init.lua", """
                define.entity('ghost', { look = { image = 'art\\\\ghost.png', frames = 4 / 2 }, speed = 2.5 })
                define.entity('ball', { image = 'door.png' })""");
        open();

        Catalog catalog = world.catalog();
        EntityKind ghost = catalog.definitions().kinds().stream()
                .filter(kind -> kind.id() == catalog.kindId("ghost"))
                .findAny()
                .orElseThrow();
        byte[] art = catalog.art(catalog.definitions().images().get(ghost.look().image()));
        assertEquals(List.of(2, 64), List.of(ghost.look().frames(), Bitmap.decode(art).height));
        assertTrue(catalog.definesKind("ball"));
        assertEquals(Catalog.bind(TILES, catalog.schema()).animals(), catalog.animals());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            define.tile('a', { solid = true })                       | tile.a.image is missing
            define.tile('a', { image = 'Door.png' })                 | Did you mean "door.png"?
            define.tile('a', { image = '../bells/bell.png' })        | is outside the mod's folder
            define.tile('a', { look = { image = '/bell.png' } })     | is outside the mod's folder
            define.tile('a', { image = 'x/../../bells/bell.png' })   | is outside the mod's folder
            define.tile('a', { image = '.hidden.png' })              | must be a .png file in the mod's folder
            define.tile('a', { image = 'cut.png' })                  | "cut.png" cannot be read
            define.tile('a', { look = { image = 'cut.png' } })       | "cut.png" cannot be read
            define.tile('a', { look = { image = 'door.png', at = { 20, 0 } } }) | at {20, 0} needs 36x16
            define.tile('a', { look = { image = 'door.png', at = 3 } }) | such as {16, 16}
            define.tile('a', { image = 'door.png', layer = 'flor' }) | Did you mean "floor"?
            define.tile('a', { image = 'door.png', soild = true })   | Did you mean "solid"?
            define.tile('wall', { image = 'door.png' })              | defined already, by the tile definitions
            define.tile('bell', { image = 'door.png' })              | defined already, by bells/init.lua:1
            define.entity('player', { image = 'door.png' })          | defined already, by the tile definitions
            define.command('ring', { summary = '.', run = print })   | defined already, by bells/init.lua:2
            define.generator('flat', { tiles = { 'sand' }, generate = print }) | defined already, by Evertile
            define.generator('a', { tiles = { 'snad' }, generate = print })    | Did you mean "sand"?
            define.tile('a'                                          | expected
            """)
    void aMistakeIsNamedWithItsFileAndLineAndMakesNoWorld(String line, String complaint) throws IOException {
        draw("bells/bell.png", 16, 16, 0);
        write(
                "bells/init.lua",
                "define.tile('bell', { image = 'bell.png' })\ndefine.command('ring', { summary = '.', run = print })");
        draw("doors/.hidden.png", 16, 16, 0);
        write("doors/cut.png", Arrays.copyOf(Files.readAllBytes(mods().resolve("doors/door.png")), 60));
        write("doors/init.lua", "\n\n" + line);

        String message = assertThrows(BadInputException.class, this::open).getMessage();

        assertTrue(message.startsWith("doors/init.lua:3: ") && message.contains(complaint), message);
        try (Store store = Stores.open(folder.resolve("world").toString())) {
            assertNull(store.info());
        }
    }

    @Test
    void modsComeInTheOrderOfTheirNamesAndLitterIsNoPartOfThem() throws IOException {
        write("doors/init.lua", "-- Doors.\n" + GATE);
        write("bells/init.lua", "");
        String clean = ModFolder.read(mods()).loaded().digest();
        for (String litter : List.of(
                ".git/init.lua",
                "doors~/init.lua",
                "doors/._init.lua",
                "doors/init.lua~",
                "doors/notes.txt",
                "art/a.png",
                "README.md")) {
            write(litter, "?");
        }
        Files.createSymbolicLink(mods().resolve("doors/.#init.lua"), Path.of("ada@host.1234"));
        write("doors/init.lua", "\uFEFF-- Doors.\r\n" + GATE);

        LoadedMods loaded = ModFolder.read(mods()).loaded();
        assertEquals(
                List.of("bells", "doors"),
                loaded.scripts().stream().map(LuaMod::name).toList());
        assertEquals(clean, loaded.digest());
        draw("doors/door.png", 32, 48, 0x804021);
        assertNotEquals(clean, ModFolder.read(mods()).loaded().digest());
    }

    @Test
    void definitionsTooLargeToDrawOrToSendAreRefused() throws IOException {
        draw("doors/giant.png", 1024, 1024, 0);
        write("doors/init.lua", "define.entity('giant', { image = 'giant.png', tile_size = { 1, 1 } })");
        assertTrue(
                assertThrows(BadInputException.class, this::open).getMessage().startsWith("doors: "));

        var tile = new Definition("a".repeat(800_000), "doors/init.lua", 1, Map.of("image", "door.png"));
        Map<String, byte[]> art = Map.of("door.png", Files.readAllBytes(mods().resolve("doors/door.png")));
        var mod = new Addition("doors", List.of(tile), List.of(), List.of(), art);
        var schema = new Schema(List.of(), Palette.of(List.of()));
        var refusal =
                assertThrows(BadInputException.class, () -> Catalog.bind(TILES, Packs.NONE, List.of(mod), schema));
        assertTrue(refusal.getMessage().contains("too many to send"));
    }

    @Test
    void aScriptIsTheSameInAnyUnicodeAndIsRefusedInALegacyCodePage() throws IOException {
        String script = "-- A café.\ndefine.command('tea', { summary = 'Thé', run = print })";
        for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-32BE")) {
            write("doors/init.lua", script.replace('\n', '\r').getBytes(charset));
            LuaMod mod = ModFolder.read(mods()).loaded().scripts().get(0);
            assertEquals("Thé", mod.declarations().commands().get(0).summary());
        }
        write("doors/init.lua", script.getBytes(StandardCharsets.ISO_8859_1));
        String message = assertThrows(BadInputException.class, this::open).getMessage();
        assertTrue(message.startsWith("doors/init.lua:1: the text is not UTF-8"), message);
    }

    @Test
    void anImageIsFoundHoweverItsAccentsAreComposed() throws IOException {
        assumeTrue("UTF-8".equals(System.getProperty("sun.jnu.encoding")), "This locale has no accents in file names.");
        draw("doors/e\u0301.png", 16, 16, 1);
        write(
                "doors/init.lua",
                "define.tile('a', { image = '\u00e9.png' }) define.tile('b', { image = 'e\u0301.png' })");
        open();

        assertEquals(tile("a").look(), tile("b").look());
    }

    @Test
    void aWrongFolderIsExplained() throws IOException {
        write("doors/init.lua", GATE);
        write("doors copy/init.lua", GATE);

        Map.of("nowhere", "There is no folder", "doors", "it is a mod itself", ".", "cannot be a mod's name")
                .forEach((path, complaint) -> {
                    var refusal = assertThrows(BadInputException.class, () -> ModFolder.read(mods().resolve(path)));
                    assertTrue(refusal.getMessage().contains(complaint), refusal.getMessage());
                });
    }
}
