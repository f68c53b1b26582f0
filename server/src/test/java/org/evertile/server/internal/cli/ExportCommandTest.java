package org.evertile.server.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.evertile.server.internal.catalog.TileSet;
import org.evertile.server.internal.render.TestWorld;
import org.junit.jupiter.api.Test;

class ExportCommandTest extends MapBench {
    private static final String OBJECTS = """
            <objectgroup id="9" name="things">
             <object id="1" name="door" gid="2147483649" x="16" y="16" width="16" height="16"><properties>
              <property name="to" type="object" value="2"/><property name="note">one
            two &amp; "three"</property>
              <property name="lock" type="class" propertytype="Lock"><properties>
               <property name="pins" type="int" value="5"/></properties></property>
             </properties></object>
             <object id="2" x="0.5" y="20"><polygon points="0,0 4,-1.5 2,8"/></object>
             <object id="3" x="1" y="1"><text wrap="1">Hello &lt;you&gt;</text></object>
            </objectgroup>""";

    @Test
    void theMapThatWasImportedIsReplacedOnlyByForce() throws IOException {
        String source = map(TILESET, layer("ground", "1,2,3,4"));
        String map = write("town.tmx", source);
        succeed("import", map);

        assertEquals(2, run("export", map));
        assertEquals(source, Files.readString(Path.of(map)));
        succeed("export", map, "--force");
        succeed("export", map);
        assertNotEquals(source, Files.readString(Path.of(map)));
    }

    @Test
    void groupsPropertiesAndObjectsComeBackThroughBothFormats() throws IOException {
        succeed(
                "import",
                write("map.tmx", map(TILESET, "<group name=\"g\">" + layer("a", "1,2,3,4") + "</group>", OBJECTS)));
        JsonNode first = exported();
        assertEquals("a", first.at("/layers/0/layers/0/name").asText());
        assertEquals(2147483649L, first.at("/layers/1/objects/0/gid").asLong());
        assertEquals(
                "one\ntwo & \"three\"",
                first.at("/layers/1/objects/0/properties/1/value").asText());
        assertEquals(5, first.at("/layers/1/objects/0/properties/2/value/pins").asInt());
        assertEquals(-1.5, first.at("/layers/1/objects/1/polygon/1/y").asDouble());
        assertEquals("Hello <you>", first.at("/layers/1/objects/2/text/text").asText());

        for (String name : List.of("again.tmx", "again.tmj")) {
            succeed("export", path(name));
            world = path("from " + name);
            succeed("import", path(name));
            assertEquals(first, exported(), name);
        }
    }

    @Test
    void aTemplatesObjectIsKeptWholeWithItsTileset() throws IOException {
        write("sheet.tsx", "<tileset " + SHEET + "</tileset>");
        write("chest.tx", """
                <template><tileset firstgid="1" source="sheet.tsx"/><object name="chest" gid="2147483650" width="16"/></template>""");
        succeed(
                "import",
                write(
                        "map.tmx",
                        map(
                                TILESET,
                                layer("a", "1,0,0,0"),
                                "<objectgroup><object id=\"1\" template=\"chest.tx\" x=\"0\" y=\"0\" width=\"32\"/></objectgroup>")));

        assertEquals(new ObjectMapper().readTree("""
                        {"id": 1, "name": "chest", "gid": 2147483654, "x": 0, "y": 0, "width": 32, "properties": []}"""), exported().at("/layers/1/objects/0"));
    }

    @Test
    void aSecondMapSharesEqualTilesetsAndNeverRedrawsTheFirst() throws IOException {
        String map = write("map.tmx", map(TILESET, layer("a", "1,0,0,0"), OBJECTS));
        succeed("import", map);
        succeed("import", map);
        assertSaid("No tile has changed.");
        Files.write(folder.resolve("sheet.png"), plain(18, 18, BLUE).png());
        succeed("import", map, "--at", "-3,0");

        assertEquals(List.of(BLUE, RED), drawn("-3,0,4,1", 0, 0, 48, 0));
        JsonNode both = exported();
        assertEquals(List.of("0,-3,0,5", "0,0,0,1"), cells(both));
        assertEquals(3, both.get("layers").size());
        JsonNode door = both.at("/layers/2/objects/0");
        assertEquals(
                List.of("4", "2147483653", "-32", "5"),
                Stream.of("/id", "/gid", "/x", "/properties/0/value")
                        .map(field -> door.at(field).asText())
                        .toList());
        assertEquals(List.of("0,-3,0,5"), cells(exported("--area", "-9,-9,9,99")));
        assertEquals(
                3,
                exported("--area", "-9,-9,9,99").findParents("objects").stream()
                        .mapToInt(layer -> layer.get("objects").size())
                        .sum());
    }

    @Test
    void aTilesetThatGrewBetweenTwoImportsSharesNoIdWithTheNext() throws IOException {
        Files.write(folder.resolve("other.png"), plain(16, 16, WHITE).png());
        String other = """
                <tileset firstgid="3" name="other" tilewidth="16" tileheight="16"><image source="other.png"/></tileset>""";
        // The old map was saved while the sheet had two tiles.
        succeed("import", write("old.tmx", map(TILESET, other, layer("a", "1,3,0,0"))));
        succeed("import", write("new.tmx", map(TILESET, layer("a", "0,0,3,2"))));
        List<Integer> colors = List.of(RED, WHITE, BLUE, GREEN);
        assertEquals(colors, drawn("0,0,2,2", 0, 0, 16, 0, 0, 16, 16, 16));

        assertEquals(List.of("0,0,0,1", "0,0,1,7", "0,1,0,3", "0,1,1,2"), cells(exported()));
        world = path("copy");
        succeed("import", path("out.tmj"));
        assertEquals(colors, drawn("0,0,2,2", 0, 0, 16, 0, 0, 16, 16, 16));
    }

    @Test
    void generatedLandGoesOutAndComesBackAsTheSameTiles() throws IOException {
        try (var running = new TestWorld(Path.of(world), "terrain", TileSet.load(null))) {
            assertNotNull(running);
            succeed("export", path("land.tmx"), "--area", "-20,-20,40,40");
        }
        succeed("import", path("land.tmx"));
        assertSaid("No tile has changed.");

        JsonNode original = exported("--area", "-20,-20,40,40");
        assertEquals(
                1600,
                cells(original).stream().filter(cell -> cell.startsWith("0,")).count());
        world = path("copy");
        succeed("import", path("land.tmx"));
        assertEquals(cells(original), cells(exported()));
    }

    @Test
    void badArgumentsWriteNothing() throws IOException {
        succeed("import", write("map.tmx", map(TILESET, layer("a", "1,2,3,4"))));

        assertEquals(2, run("export", path("world/world.db")));
        assertSaid("not a name for a Tiled map");
        assertEquals(2, run("export", path("out.tmx"), "--area", "0,0,2000000000,2000000000"));
        assertSaid("Export it in parts");
        assertFalse(Files.exists(folder.resolve("out.tmx")));
    }

    /** The maps are other people's, and are not part of this repository. */
    @Test
    void thePublicMapsInTheSharedFolderComeBackExactly() throws Exception {
        Path shared = Path.of("../../shared/tiled");
        assumeTrue(Files.isDirectory(shared), "Skipped: there is no ../shared/tiled beside the checkout.");
        // Resizing the default art for each map would take most of the time.
        write("tiles.toml", "[[layer]]\nname = 'a'\n[entity.player]\nlook = { image = 'sheet.png', size = [2, 2] }");
        String config = write("evertile.toml", "world.tiles = '%s'".formatted(path("tiles.toml")));
        List<String> lines = Files.readAllLines(shared.resolve("expected.tsv"));
        for (String line : lines.subList(1, lines.size())) {
            String[] expected = line.split("\t", -1);
            world = path("world " + lines.indexOf(line));
            boolean orthogonal = expected[1].equals("orthogonal");
            assertEquals(
                    orthogonal ? 0 : 2,
                    run("import", shared.resolve(expected[0]).toString(), "--config", config),
                    () -> said);
            if (orthogonal) {
                JsonNode map = exported("--config", config);
                byte[] text = (String.join("\n", cells(map)) + "\n").getBytes(StandardCharsets.US_ASCII);
                assertEquals(expected[2], "" + tileLayers(map).size(), expected[0]);
                assertEquals(
                        expected[8],
                        HexFormat.of()
                                .formatHex(MessageDigest.getInstance("SHA-256").digest(text), 0, 8),
                        expected[0]);
            }
        }
    }
}
