package org.evertile.server.internal.render;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.StringJoiner;
import javax.imageio.ImageIO;
import org.evertile.server.internal.catalog.TileSet;
import org.evertile.server.internal.storage.OpenWorld;
import org.evertile.world.coordinates.Area;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Draws with a test card of oblong tiles, 4x2 pixels, so that every pixel can be spelled out. */
class RenderingTest {
    private static final Map<Integer, Character> LETTERS = Map.of(
            0,
            '.',
            0xFFFF0000,
            'R',
            0xFF00FF00,
            'G',
            0xFF0000FF,
            'B',
            0xFFFFFFFF,
            'W',
            0xFFD14FD1,
            '?',
            0xFF2A1B3D,
            '!');
    private static final int GLASS = 0x80123456;
    private static final int WALL_ROWS = 0xFF100000;
    private static final int SAND_ROWS = 0xFF200000;
    private static final String TILES = """
            tile_size = [4, 2]
            layer = [{ name = "roof", draw = "above" }, { name = "ground" }, { name = "floor", opacity = 0.2 },
              { name = "object", draw = "upright" }, { name = "sign", draw = "upright" }]
            [tile]
            grass = { layer = "ground", color = "#00ff00", look = { image = "card.png" } }
            flag = { layer = "object", color = "#0000ff", look = { image = "card.png", at = [4, 0], size = [3, 2] } }
            tower = { layer = "object", color = "#ffffff", look = { image = "card.png", at = [8, 0], size = [4, 3], offset = [0, -1] } }
            glass = { layer = "ground", color = "#123456", look = { image = "card.png", at = [12, 0] } }
            wall = { layer = "object", color = "#100000", look = { image = "card.png", at = [16, 0], shape = "connect" } }
            sand = { layer = "ground", color = "#200000", look = { image = "card.png", at = [20, 0], shape = "blend", variants = 3, rank = 1 } }
            ash = { layer = "ground", color = "#404040", look = { image = "grey.png" } }
            [entity.player]
            look = { image = "card.png" }
            """;

    @TempDir
    Path folder;

    private TileSet tiles;
    private TestWorld world;

    @BeforeEach
    void openAnEmptyWorld() throws IOException {
        var card = new BufferedImage(24, 44, BufferedImage.TYPE_INT_ARGB);
        for (int y = 0; y < card.getHeight(); y++) {
            int[] columns = {0xFF00FF00, 0xFF0000FF, 0xFFFFFFFF, GLASS, WALL_ROWS + y / 2, SAND_ROWS + y / 2};
            for (int x = 0; x < card.getWidth(); x++) {
                card.setRGB(x, y, columns[x / 4]);
            }
        }
        card.setRGB(4, 0, 0xFFFF0000);
        ImageIO.write(card, "png", folder.resolve("card.png").toFile());
        var grey = new BufferedImage(4, 2, BufferedImage.TYPE_BYTE_GRAY);
        grey.getRaster().setSample(0, 0, 0, 0x40);
        ImageIO.write(grey, "png", folder.resolve("grey.png").toFile());
        tiles = TileSet.load(Files.writeString(folder.resolve("tiles.toml"), TILES));
        world = new TestWorld(folder.resolve("world"), "empty", tiles);
    }

    @AfterEach
    void close() {
        world.close();
    }

    @Test
    void allEightFlipsAreTiledsAndATurnedPictureKeepsItsBottomLeftCorner() throws IOException {
        int x = -4;
        for (String flips : new String[] {"", "|h", "|v", "|hv", "|d", "|hd", "|vd", "|hvd"}) {
            world.set(x++, 0, "object", "flag" + flips);
        }

        assertEquals("""
                ................................
                ................RB..BR..BB..BB..
                RBB.BBR.BBB.BBB.BB..BB..BB..BB..
                BBB.BBB.RBB.BBR.BB..BB..RB..BR..
                """, letters(draw(-4, -1, 8, 2, "4")));
    }

    @Test
    void tallArtHidesWhatStandsBehindItButNotTheRoofAndReachesInFromOutside() throws IOException {
        world.set(0, -1, "sign", "grass");
        world.set(1, -1, "roof", "grass");
        world.set(2, -1, "ground", "lost");
        world.fill(new Area(0, 0, 2, 1), "object", "tower");

        assertEquals("GGGGGGGG??!!\nWWWWGGGG!!??\n", letters(draw(0, -1, 3, 1, "4")));
    }

    @Test
    void opacityAndAlphaAreCompositedAndArtOverNothingKeepsItsBytes() throws IOException {
        world.set(0, 0, "ground", "glass");
        world.fill(new Area(1, 0, 2, 1), "ground", "grass");
        world.set(1, 0, "object", "glass");
        world.fill(new Area(2, 0, 2, 1), "floor", "tower");
        world.set(4, 0, "ground", "ash");

        int[] expected = {GLASS, 0xFF09992B, 0xFF33FF33, 0x33FFFFFF, 0xFF404040, 0};
        assertArrayEquals(expected, TestWorld.pixels(draw(0, 0, 6, 1, "1")), "in colours");
        BufferedImage art = draw(0, 0, 6, 1, "4");
        for (int x = 0; x < expected.length; x++) {
            assertEquals(expected[x], art.getRGB(4 * x, 0), "in art, at " + x);
        }
    }

    @Test
    void wallsConnectAcrossChunksAndFlipsButNotAroundTheWorld() throws IOException {
        world.set(-1, 0, "object", "wall");
        world.set(0, 0, "object", "wall|h");
        world.set(0, -1, "object", "wall");
        world.set(Integer.MAX_VALUE, 0, "object", "wall");
        world.set(Integer.MIN_VALUE, 0, "object", "wall");

        assertEquals(". 4 / 2 9", rows(draw(-1, -1, 2, 2, "4")));
        assertEquals("0", rows(draw(Integer.MAX_VALUE, 0, 1, 1, "4")));
    }

    @Test
    void variantsAreTheBrowsersAndEdgesSpillOverSidesAndCorners() throws IOException {
        world.fill(new Area(-2_000_000_000, 2_000_000_000, 8, 1), "ground", "sand");
        world.set(0, 0, "ground", "sand");

        // From scatter() in the browser's pictures.ts.
        assertEquals("0 0 1 2 2 0 2 2", rows(draw(-2_000_000_000, 2_000_000_000, 8, 1, "4")));
        assertEquals("19 6 20", rows(draw(-1, -1, 3, 1, "4")));
        assertEquals("18 3 21", rows(draw(-1, 1, 3, 1, "4")));
        assertEquals("4 10", rows(draw(-1, 0, 1, 1, "4")) + " " + rows(draw(1, 0, 1, 1, "4")));
    }

    @Test
    void largeScalesKeepHardEdgesAndSmallOnesAverageTiles() throws IOException {
        world.set(0, 0, "object", "flag");
        world.set(64, 0, "ground", "grass");
        world.set(66, 0, "ground", "grass");

        assertEquals("RRBBBB..\nRRBBBB..\nBBBBBB..\nBBBBBB..\n", letters(draw(0, 0, 1, 1, "8")));
        assertArrayEquals(new int[] {0x4000FF00, 0x8000FF00}, TestWorld.pixels(draw(64, 0, 3, 2, "0.5")));
    }

    @Test
    void anyPartOfRealLandIsThatPartOfTheWholeAtEveryScale() throws IOException {
        world.close();
        tiles = TileSet.load(null);
        world = new TestWorld(folder.resolve("terrain"), "terrain", tiles);
        int x = world.generator.spawn().x() - 20;
        int y = world.generator.spawn().y() - 30;

        for (int scale : new int[] {2, 5, 16, 23}) {
            BufferedImage whole = draw(x, y, 30, 60, "" + scale);
            assertArrayEquals(
                    TestWorld.pixels(whole.getSubimage(3 * scale, 7 * scale, 20 * scale, 50 * scale)),
                    TestWorld.pixels(draw(x + 3, y + 7, 20, 50, "" + scale)));
        }
    }

    private BufferedImage draw(int x, int y, int width, int height, String scale) throws IOException {
        var request = new Rendering.Request(new Area(x, y, width, height), Scale.parse(scale), null);
        var png = new ByteArrayOutputStream();
        new Rendering(world.store, tiles, OpenWorld.Extras.NONE, request).writeTo(png, rows -> {});
        return TestWorld.decode(png.toByteArray());
    }

    private static String letters(BufferedImage image) {
        var text = new StringBuilder();
        for (int y = 0; y < image.getHeight(); y++) {
            for (int x = 0; x < image.getWidth(); x++) {
                text.append(LETTERS.getOrDefault(image.getRGB(x, y), '#'));
            }
            text.append('\n');
        }
        return text.toString();
    }

    /** For each tile, the row of the look that was drawn last. */
    private static String rows(BufferedImage image) {
        var lines = new StringJoiner(" / ");
        for (int y = 0; y < image.getHeight(); y += 2) {
            var line = new StringJoiner(" ");
            for (int x = 0; x < image.getWidth(); x += 4) {
                line.add(image.getRGB(x, y) == 0 ? "." : String.valueOf(image.getRGB(x, y) & 0xFF));
            }
            lines.add(line.toString());
        }
        return lines.toString();
    }
}
