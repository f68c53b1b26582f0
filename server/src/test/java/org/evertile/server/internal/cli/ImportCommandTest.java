package org.evertile.server.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.fasterxml.jackson.databind.JsonNode;
import io.airlift.compress.zstd.ZstdOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPOutputStream;
import org.evertile.protocol.message.TileType;
import org.evertile.server.internal.catalog.Catalog;
import org.evertile.server.internal.catalog.TileSet;
import org.evertile.world.coordinates.Area;
import org.evertile.world.internal.pack.Packs;
import org.evertile.world.internal.store.Store;
import org.evertile.world.internal.store.Stores;
import org.evertile.world.internal.store.Stroke;
import org.evertile.world.tile.Palette;
import org.evertile.world.tile.Schema;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ImportCommandTest extends MapBench {
    private static final String GIDS = "1,0,2147483649,3758096388";
    private static final List<String> CELLS = List.of("0,0,0,1", "0,0,1,2147483649", "0,1,1,3758096388");

    private static String packed(String compression, byte[] raw) throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (OutputStream out = switch (compression) {
            case "gzip" -> new GZIPOutputStream(bytes);
            case "zlib" -> new DeflaterOutputStream(bytes);
            case "zstd" -> new ZstdOutputStream(bytes);
            default -> bytes;
        }) {
            out.write(raw);
        }
        return "<layer name=\"a\" width=\"2\" height=\"2\"><data encoding=\"base64\" compression=\"%s\">\n %s\n</data></layer>"
                .formatted(compression, Base64.getEncoder().encodeToString(bytes.toByteArray()));
    }

    private Catalog catalog() {
        try (Store store = Stores.snapshot(world)) {
            return Catalog.bind(
                    TileSet.load(null), Packs.in(store), store.info().schema());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"csv", "xml", "", "gzip", "zlib", "zstd"})
    void everyEncodingGivesTheSameTiles(String form) throws IOException {
        String layer = switch (form) {
            case "csv" -> layer("a", GIDS);
            case "xml" -> """
                    <layer name="a" width="2" height="2"><data>
                    <tile gid="1"/><tile/><tile gid="2147483649"/><tile gid="3758096388"/></data></layer>""";
            default -> packed(form, HexFormat.of().parseHex("01000000" + "00000000" + "01000080" + "040000e0"));
        };
        succeed("import", write("map.tmx", map(TILESET, layer)));

        assertEquals(CELLS, cells(exported()));
        try (Store store = Stores.snapshot(world)) {
            assertEquals("empty", store.info().generator());
            assertEquals(
                    new Schema(List.of("a"), Palette.of(List.of("sheet:0", "sheet:0|h", "sheet:3|hvd"))),
                    store.info().schema());
        }
    }

    @Test
    void aWorldWithAnOperationToFinishIsRefused() throws IOException {
        String map = write("a.tmx", map(TILESET, layer("ground", "1,2,3,4")));
        succeed("import", map);
        try (Store store = Stores.open(world)) {
            store.operations()
                    .begin(
                            0,
                            0,
                            "a fill",
                            false,
                            List.of(List.of(new Stroke(new Area(0, 0, 2, 2), 0, 0, Stroke.ANYTHING))));
        }

        assertEquals(2, run("import", map));
        assertSaid("Serve it once");
    }

    @Test
    void artThatWouldGrowTooLargeIsRefused() throws IOException {
        Files.write(folder.resolve("tiny.png"), plain(130, 130, RED).png());
        succeed(
                "import",
                write(
                        "large.tmx",
                        map(TILESET, layer("ground", "1,2,3,4"))
                                .replaceFirst(
                                        "tilewidth=\"16\" tileheight=\"16\"", "tilewidth=\"64\" tileheight=\"64\"")));
        String tiny =
                "<tileset firstgid=\"1\" name=\"tiny\" tilewidth=\"1\" tileheight=\"1\"><image source=\"tiny.png\"/></tileset>";

        assertEquals(
                2,
                run(
                        "import",
                        write("tiny.tmx", map(tiny, layer("ground", "1,2,3,4")).replace("\"16\"", "\"1\""))));
        assertSaid("Use smaller tilesets");
    }

    @Test
    void theChunksOfAnInfiniteMapAreInTheirPlace() throws IOException {
        String chunks = """
                <layer name="a"><data encoding="csv">
                <chunk x="0" y="-16" width="2" height="1">1,2</chunk><chunk x="64" y="0" width="1" height="2">3,4</chunk>
                </data></layer><layer name="none"><data encoding="csv"/></layer>""";
        succeed("import", write("map.tmx", map(TILESET, chunks).replace("<map", "<map infinite=\"1\"")));

        assertEquals(List.of("0,0,-16,1", "0,1,-16,2", "0,64,0,3", "0,64,1,4"), cells(exported()));
    }

    @Test
    void marginsTransparentColoursFlipsAndHiddenGroupsAreDrawnAsInTiled() throws IOException {
        String hidden = "<group visible=\"0\">" + layer("a", "1,1,1,1") + "</group>";
        String faint = "<group opacity=\"0.5\">" + layer("a", "0,0,0,1").replace("<layer", "<layer opacity=\"0.4\"")
                + "</group>";
        succeed(
                "import",
                write(
                        "map.tmx",
                        map(TILESET, layer("a", "2,3,3,0"), layer("a", "4,2147483652,536870916,0"), hidden, faint)));

        assertEquals(
                List.of(GREEN, WHITE, WHITE, BLUE, BLUE, WHITE, 0x33FF0000),
                drawn("0,0,2,2", 0, 0, 15, 15, 16, 0, 31, 15, 15, 16, 0, 31, 16, 16));
        assertEquals(
                List.of("a", "a-2", "a-3", "a-4"), catalog().schema().layers().subList(0, 4));
    }

    @Test
    void aCollectionsTilesStandOnTheirCellsAndKeepTheirTiming() throws IOException {
        Files.write(folder.resolve("tall.png"), plain(16, 24, GREEN).png());
        String collection = """
                <tileset firstgid="1" name="things"><tileoffset x="2" y="0"/>
                <tile id="0"><image source="tall.png"/><properties><property name="solid" value="true"/></properties></tile>
                <tile id="7" x="37" y="1" width="16" height="16"><image source="sheet.png"/>
                <animation><frame tileid="7" duration="100"/><frame tileid="0" duration="250"/></animation></tile></tileset>""";
        succeed("import", write("map.tmx", map(collection, layer("a", "0,8,1,0"))));

        assertEquals(List.of(0, 0, GREEN, GREEN, BLUE), drawn("0,0,2,2", 2, 7, 1, 8, 2, 8, 17, 31, 18, 0));
        List<TileType> tiles = catalog().definitions().tiles();
        assertEquals(
                List.of(true, false), List.of(tiles.get(0).solid(), tiles.get(1).solid()));
        assertEquals(
                List.of(7, 50),
                List.of(tiles.get(1).look().frames(), tiles.get(1).look().frameMillis()));
    }

    @Test
    void theConfiguredArtIsRedrawnForTheMapsTileSize() throws IOException {
        succeed(
                "import",
                write(
                        "map.tmx",
                        map(TILESET, layer("a", GIDS))
                                .replaceFirst("\"16\" tileheight=\"16\"", "\"24\" tileheight=\"24\"")));

        Catalog catalog = catalog();
        assertEquals(24, catalog.definitions().tileWidth());
        assertEquals(36, catalog.definitions().kinds().get(0).look().height());
        assertEquals(
                24,
                catalog.definitions()
                        .tiles()
                        .get(catalog.schema().palette().id("grass") - 1)
                        .look()
                        .width());
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void filesAsWindowsSavesThemReadLikeCleanOnes(String charset) throws IOException {
        String head = "\uFEFF<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<!DOCTYPE map SYSTEM \"absent.dtd\">\n";
        String tileset = "<tileset " + SHEET.replace("sheet.png", "..\\sheet.png") + "</tileset>";
        String map = map("<tileset firstgid=\"1\" source=\"my sets\\a b.tsx\"/>", layer("Луг 🌿", "\n" + GIDS + "\n"));
        Files.createDirectory(folder.resolve("my sets"));
        Files.write(folder.resolve("my sets/a b.tsx"), (head + tileset).getBytes(charset));
        Files.write(
                folder.resolve("map.tmx"), (head + map).replace("\n", "\r\n").getBytes(charset));
        succeed("import", path("map.tmx"));

        assertEquals(CELLS, cells(exported()));
        assertEquals("Луг 🌿", exported().at("/layers/0/name").asText());
    }

    @Test
    void jsonFromBeforeTiled12IsReadToo() throws IOException {
        succeed("import", write("map.json", """
                {"orientation": "orthogonal", "width": 2, "height": 2, "tilewidth": 16, "tileheight": 16,
                 "properties": {"music": "calm"},
                 "tilesets": [{"firstgid": 1, "name": "sheet", "image": "sheet.png", "tilewidth": 16, "tileheight": 16,
                               "tileproperties": {"0": {"solid": true}}}],
                 "layers": [{"type": "tilelayer", "name": "a", "width": 2, "height": 2, "data": [%s]}]}""".formatted(GIDS)));

        assertEquals(CELLS, cells(exported()));
        assertEquals("calm", exported().at("/properties/0/value").asText());
        assertTrue(catalog().solid(1));
    }

    @Test
    void aMapMayTakeAll64LayersAndWhatIsLeftOutIsListed() throws IOException {
        String tinted = layer("fog", GIDS).replace("<layer", "<layer tintcolor=\"#ff0000\" offsetx=\"3\"");
        succeed(
                "import",
                write("map.tmx", map(TILESET, layer("a", GIDS).repeat(63), tinted, "<imagelayer name=\"sky\"/>")));

        assertSaid("""
                Left out: the offset of layer "fog".
                Left out: the tint of layer "fog".
                Left out: the image layer "sky".""");
        Catalog catalog = catalog();
        assertEquals(63, catalog.layerOf(catalog.schema().palette().id("wall")));

        assertEquals(2, run("import", write("more.tmx", map(TILESET, layer("b", GIDS)))));
        assertSaid("would have 65 layers");
        assertEquals(catalog.schema(), catalog().schema());
    }

    static Stream<Arguments> badMaps() throws IOException {
        String good = map(TILESET, layer("a", GIDS));
        return Stream.of(
                arguments("the map is isometric", good.replace("orthogonal", "isometric")),
                arguments("the map is staggered", good.replace("orthogonal", "staggered")),
                arguments("the map is hexagonal", good.replace("orthogonal", "hexagonal")),
                arguments(
                        "The tileset gone.tsx is missing",
                        map("<tileset firstgid=\"1\" source=\"gone.tsx\"/>", layer("a", GIDS))),
                arguments("The image gone.png is missing", good.replace("sheet.png", "gone.png")),
                arguments("The image map.tmx cannot be read", good.replace("sheet.png", "map.tmx")),
                arguments("malformed at line 3", good.substring(0, good.length() - 20)),
                arguments("the JSON is malformed at line 1", "{\"layers\": ["),
                arguments("not a Tiled map", "<tileset/>"),
                arguments("not a Tiled map", ""),
                arguments(
                        "never resolved",
                        "<!DOCTYPE map [<!ENTITY e SYSTEM \"sheet.png\">]>" + good.replace(GIDS, "&e;")),
                arguments("layer \"a\": its data holds 3 tiles", good.replace(GIDS, "1,2,3")),
                arguments("\"x\" is not a tile id", good.replace(GIDS, "1,2,3,x")),
                arguments("the tile at 1,1 has the id 5", good.replace(GIDS, "1,2,3,5")),
                arguments("more tiles than its size", map(TILESET, packed("zlib", new byte[1 << 20]))),
                arguments("more tiles than its size", map(TILESET, packed("zstd", new byte[1 << 20]))),
                arguments("more cells than", map(TILESET, layer("a", GIDS).replace("\"2\"", "\"60000\""))),
                arguments("65 tile layers", map(TILESET, layer("a", GIDS).repeat(65))));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("badMaps")
    void aBadMapIsNamedAndLeavesNoWorld(String cause, String map) throws IOException {
        assertEquals(2, run("import", write("map.tmx", map)), () -> said);

        assertTrue(said.startsWith("map.tmx: "), said);
        assertSaid(cause);
        assertFalse(Files.exists(Path.of(world)));
    }

    @Test
    void aMapFitsUpToTheEdgeOfTheWorld() throws IOException {
        String map = write("map.tmx", map(TILESET, layer("a", "1,0,0,2")));
        assertEquals(2, run("import", map, "--at", "2147483647,0"));
        assertSaid("past the edge");
        succeed("import", map, "--at", "2147483646,-2147483648");

        assertEquals(List.of("0,2147483646,-2147483648,1", "0,2147483647,-2147483647,2"), cells(exported()));
    }

    @Test
    void anImportThatFailsAtItsLastWriteChangesNothing() throws Exception {
        succeed("import", write("map.tmx", map(TILESET, layer("a", GIDS))));
        JsonNode before = exported();
        try (var connection = DriverManager.getConnection("jdbc:sqlite:" + world + "/world.db");
                var sql = connection.createStatement()) {
            sql.execute("CREATE TRIGGER jam BEFORE INSERT ON chunk BEGIN SELECT RAISE(ABORT, 'jammed'); END");
        }

        assertEquals(
                1,
                run(
                        "import",
                        write("more.tmx", map(TILESET.replace("\"sheet\"", "\"other\""), layer("b", "2,2,2,2")))));

        assertEquals(before, exported());
        try (Store store = Stores.snapshot(world)) {
            assertEquals(List.of("a"), store.info().schema().layers());
            assertEquals(List.of(), store.operations().latest(9));
        }
    }
}
