package org.evertile.server.internal.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.evertile.server.internal.catalog.TileSet;
import org.evertile.server.internal.render.TestWorld;
import org.evertile.world.coordinates.ChunkPos;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The world stays open and locked throughout, as under a running server. */
class RenderCommandTest {
    @TempDir
    Path data;

    @TempDir
    Path pictures;

    private TestWorld world;
    private Path out;
    private String said;

    @BeforeEach
    void open() {
        world = new TestWorld(data, "flat", TileSet.load(null));
        out = pictures.resolve("map.png");
    }

    @AfterEach
    void close() {
        world.close();
    }

    @Test
    void negativeNumbersWorkWithAndWithoutAnEqualsSign() throws IOException {
        assertEquals(0, render("--area", "-3,-2,5,4"), said);
        byte[] first = Files.readAllBytes(out);
        assertEquals(0, render("--area=-3,-2,5,4"), said);

        assertArrayEquals(first, Files.readAllBytes(out));
        assertEquals("Wrote " + out + ": 80x64 pixels, --area -3,-2,5,4 --scale 16", said);
    }

    @Test
    void theDefaultAreaIsWhatWasBuiltUnlessThatIsNothingOrScattered() {
        assertDefaultArea("-64,-64,128,128");
        world.set(-1, 200, "object", "wall");
        world.set(70, 130, "object", "wall");
        assertDefaultArea("-64,128,192,128");
        world.set(Integer.MIN_VALUE, Integer.MAX_VALUE, "object", "wall");
        assertDefaultArea("-64,-64,128,128");
    }

    @Test
    void thePastIsDrawnAsFarBackAsTheHistoryGoes() throws IOException {
        int grass = colorAt("2026-01-01T00:00:00Z");
        world.millis = Instant.parse("2026-01-01T12:00:00Z").toEpochMilli();
        world.set(0, 0, "object", "wall");
        world.millis = Instant.parse("2026-01-02T12:00:00Z").toEpochMilli();
        world.set(0, 0, "object", "empty");

        assertEquals(grass, colorAt("2026-01-01T11:59:59.999Z"));
        int wall = colorAt("2026-01-01T13:00+01:00");
        assertNotEquals(grass, wall);
        assertEquals(grass, colorAt("2026-01-03T00:00:00Z"));

        world.store.history().prune(Instant.parse("2026-01-02T00:00:00Z").toEpochMilli(), 100);
        String earliest =
                Instant.ofEpochMilli(world.store.history().keptSinceMillis()).toString();
        assertEquals(2, render("--time", "2026-01-01T11:00:00Z"));
        assertTrue(said.contains("The earliest time that can be drawn is " + earliest), said);
        assertEquals(wall, colorAt(earliest));
    }

    @Test
    void badArgumentsAreRefusedWithTheWayOut() {
        assertRefused("such as 2026-03-01T18:30:00Z", "--time", "yesterday");
        assertRefused("its offset from UTC", "--time", "2026-03-01T18:30:00");
        assertRefused("is not an instant", "--time", "+999999999-03-01T18:30:00Z");
        assertRefused("X,Y,WIDTH,HEIGHT", "--area", "1,2,3");
        assertRefused("at least 1", "--area", "0,0,-1,5");
        assertRefused("edge of the world", "--area", "2147483647,0,2,1");
        assertRefused("from 1 to 1024", "--scale", "0");
        assertRefused("from 1/2 to 1/64", "--scale", "1.5");
        assertRefused("160000x160000 pixels", "--area", "0,0,10000,10000");
        assertRefused("Draw it in parts", "--area", "0,0,2000000000,2000000000", "--scale", "1/64");
        out = pictures.resolve("world.db");
        assertRefused("such as map.png");
        out = pictures.resolve("missing/map.png");
        assertRefused("There is no folder");
    }

    @Test
    void aDamagedChunkIsNamedAndTheOldPictureIsKept() throws IOException {
        Files.writeString(out, "the old picture");
        world.damage(new ChunkPos(-1, 9));

        assertEquals(1, render("--area", "-10,0,10,600", "--scale", "1"));

        assertTrue(said.contains("-64,576,64,64"), said);
        assertEquals("the old picture", Files.readString(out));
        try (Stream<Path> files = Files.list(pictures)) {
            assertEquals(List.of(out), files.toList());
        }
    }

    @Test
    void aWorldThatIsNotThereIsNotMade() {
        data = pictures.resolve("typo");

        assertNotEquals(0, render());

        assertTrue(said.contains("no world in " + data), said);
        assertFalse(Files.exists(data));
    }

    private void assertDefaultArea(String area) {
        assertEquals(0, render("--scale", "1"), said);
        assertTrue(said.contains("--area " + area + " "), said);
    }

    private void assertRefused(String words, String... options) {
        assertEquals(2, render(options), said);
        assertTrue(said.contains(words), said);
        assertFalse(Files.exists(out));
    }

    private int colorAt(String time) throws IOException {
        assertEquals(0, render("--area", "0,0,1,1", "--scale", "1", "--time", time), said);
        return ImageIO.read(out.toFile()).getRGB(0, 0);
    }

    private int render(String... options) {
        var text = new StringWriter();
        var args = Stream.concat(Stream.of("render", out.toString(), "--world", data.toString()), Stream.of(options));
        int status = Main.commandLine()
                .setOut(new PrintWriter(text))
                .setErr(new PrintWriter(text))
                .execute(args.toArray(String[]::new));
        said = text.toString().strip();
        return status;
    }
}
