package org.evertile.server.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.InflaterInputStream;
import javax.imageio.ImageIO;
import org.evertile.world.internal.pack.Bitmap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/**
 * A folder in which to write maps and run commands. Its sheet.png has four tiles of 16x16, with a margin of 1 and a
 * spacing of 2: red, green, blue, and white with a magenta left half.
 */
abstract class MapBench {
    static final int RED = 0xFFFF0000;
    static final int GREEN = 0xFF00FF00;
    static final int BLUE = 0xFF0000FF;
    static final int WHITE = 0xFFFFFFFF;
    static final String SHEET = """
            name="sheet" tilewidth="16" tileheight="16" margin="1" spacing="2"><image source="sheet.png" trans="ff00ff"/>""";
    static final String TILESET = "<tileset firstgid=\"1\" " + SHEET + "</tileset>";

    @TempDir
    Path folder;

    String world;
    String said;

    @BeforeEach
    void drawSheet() throws IOException {
        world = path("world");
        var sheet = new Bitmap(72, 18);
        int[] colors = {RED, GREEN, BLUE, WHITE};
        for (int i = 0; i < colors.length; i++) {
            sheet.paste(plain(16, 16, colors[i]), 1 + 18 * i, 1);
        }
        sheet.paste(plain(8, 16, 0xFFFF00FF), 55, 1);
        Files.write(folder.resolve("sheet.png"), sheet.png());
    }

    static Bitmap plain(int width, int height, int color) {
        var picture = new Bitmap(width, height);
        Arrays.fill(picture.pixels(), color);
        return picture;
    }

    static String map(String... content) {
        return "<map orientation=\"orthogonal\" width=\"2\" height=\"2\" tilewidth=\"16\" tileheight=\"16\">\n%s\n</map>"
                .formatted(String.join("\n", content));
    }

    static String layer(String name, String csv) {
        return "<layer name=\"%s\" width=\"2\" height=\"2\"><data encoding=\"csv\">%s</data></layer>"
                .formatted(name, csv);
    }

    String path(String name) {
        return folder.resolve(name).toString();
    }

    String write(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.writeString(folder.resolve(name), text).toString();
    }

    /** Runs a command on the world. */
    int run(String... words) {
        var text = new StringWriter();
        int status = Main.commandLine()
                .setOut(new PrintWriter(text))
                .setErr(new PrintWriter(text))
                .execute(Stream.concat(Stream.of(words), Stream.of("--world", world))
                        .toArray(String[]::new));
        said = text.toString().replace(folder + "/", "").strip();
        return status;
    }

    void succeed(String... words) {
        assertEquals(0, run(words), () -> said);
    }

    void assertSaid(String part) {
        assertTrue(said.contains(part), () -> "\"" + part + "\" is not in: " + said);
    }

    JsonNode exported(String... options) throws IOException {
        succeed(Stream.concat(Stream.of("export", path("out.tmj")), Stream.of(options))
                .toArray(String[]::new));
        return new ObjectMapper().readTree(folder.resolve("out.tmj").toFile());
    }

    /** The colours of some pixels, given as x and y in turn, in a picture of an area. */
    List<Integer> drawn(String area, int... xsAndYs) throws IOException {
        succeed("render", path("out.png"), "--area", area);
        var picture = ImageIO.read(folder.resolve("out.png").toFile());
        return IntStream.range(0, xsAndYs.length / 2)
                .mapToObj(i -> picture.getRGB(xsAndYs[2 * i], xsAndYs[2 * i + 1]))
                .toList();
    }

    static List<JsonNode> tileLayers(JsonNode parent) {
        return parent.path("layers")
                .valueStream()
                .flatMap(layer ->
                        layer.path("type").asText().equals("tilelayer") ? Stream.of(layer) : tileLayers(layer).stream())
                .toList();
    }

    /** "layer,x,y,gid" for each cell of an exported map that is not empty, sorted as text. */
    static List<String> cells(JsonNode map) throws IOException {
        var cells = new ArrayList<String>();
        List<JsonNode> layers = tileLayers(map);
        for (int z = 0; z < layers.size(); z++) {
            for (JsonNode block : layers.get(z).has("chunks") ? layers.get(z).get("chunks") : List.of(layers.get(z))) {
                var packed = new ByteArrayInputStream(
                        Base64.getDecoder().decode(block.get("data").asText()));
                var gids = ByteBuffer.wrap(new InflaterInputStream(packed).readAllBytes())
                        .order(ByteOrder.LITTLE_ENDIAN);
                int width = block.get("width").asInt();
                for (int i = 0; gids.hasRemaining(); i++) {
                    long gid = Integer.toUnsignedLong(gids.getInt());
                    if (gid != 0) {
                        cells.add(z + "," + (block.get("x").asInt() + i % width) + ","
                                + (block.get("y").asInt() + i / width) + "," + gid);
                    }
                }
            }
        }
        Collections.sort(cells);
        return cells;
    }
}
