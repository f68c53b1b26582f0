package org.evertile.server.internal.render;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.evertile.server.internal.catalog.TileSet;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.internal.store.Stores;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MapTilesTest {
    @TempDir
    Path folder;

    private TestWorld world;
    private MapTiles map;
    private long nanos;

    private void open(String generator) {
        world = new TestWorld(folder, generator, TileSet.load(null));
        map = new MapTiles(Stores.openBeside(folder.toString()), world.generator, world::catalog, () -> nanos);
    }

    @AfterEach
    void close() {
        map.close();
        world.close();
    }

    @Test
    void anEditWithANewTileShowsAtEveryZoomOnceThePicturesAreStale() throws IOException {
        open("flat");
        List<Integer> zooms = List.of(MapTiles.MAX_ZOOM, 2, 0, -1, -3, -6, MapTiles.MIN_ZOOM);
        int[] before = new int[zooms.size()];
        for (int i = 0; i < before.length; i++) {
            before[i] = picture(zooms.get(i), -1, -1).getRGB(255, 255);
        }

        world.fill(new Area(-64, -64, 64, 64), "ground", "snow|h");

        assertEquals(before[0], picture(zooms.get(0), -1, -1).getRGB(255, 255));
        nanos += TimeUnit.SECONDS.toNanos(3);
        for (int i = 0; i < before.length; i++) {
            int after = picture(zooms.get(i), -1, -1).getRGB(255, 255);
            assertNotEquals(before[i], after, "zoom " + zooms.get(i));
            assertEquals(zooms.get(i) <= -6, after == Overview.MARK, "zoom " + zooms.get(i));
        }
    }

    @Test
    void untouchedLandIsDrawnOnceUntilArtReachesInFromANeighbour() {
        open("flat");
        byte[] untouched = map.png(4, 0, -1);
        nanos += TimeUnit.SECONDS.toNanos(3);
        assertSame(untouched, map.png(4, 0, -1));

        world.set(5, 0, "object", "tree");
        nanos += TimeUnit.SECONDS.toNanos(3);

        assertFalse(Arrays.equals(untouched, map.png(4, 0, -1)));
    }

    @Test
    void theMapReachesTheWorldsCornersAndStoresNothing() {
        open("terrain");

        IntStream.of(MapTiles.MIN_ZOOM, -7, 0, 4).parallel().forEach(zoom -> {
            int end = 1 << (23 + zoom);
            for (int corner : new int[] {-end, end - 1}) {
                assertTrue(Arrays.stream(pixels(zoom, corner, corner)).allMatch(color -> Argb.alpha(color) == 255));
            }
            assertNull(map.png(zoom, end, 0));
            assertNull(map.png(zoom, 0, -end - 1));
        });

        assertNull(map.png(MapTiles.MIN_ZOOM - 1, 0, 0));
        assertNull(map.png(MapTiles.MAX_ZOOM + 1, 0, 0));
        assertEquals(List.of(), world.store.storedChunks(new Area(0, 0, Integer.MAX_VALUE, Integer.MAX_VALUE), 1));
    }

    @Test
    void theSampledLandLooksLikeTheGeneratedLand() throws IOException {
        open("terrain");
        BufferedImage exact = picture(-1, 0, 0);
        BufferedImage sampled = picture(-2, 0, 0);

        var mix = new Argb.Mix();
        long difference = 0;
        for (int y = 0; y < 128; y++) {
            for (int x = 0; x < 128; x++) {
                Arrays.stream(TestWorld.pixels(exact.getSubimage(2 * x, 2 * y, 2, 2)))
                        .forEach(color -> mix.add(color, 1));
                int mean = mix.take();
                for (int shift = 0; shift < 24; shift += 8) {
                    difference += Math.abs((mean >> shift & 0xFF) - (sampled.getRGB(x, y) >> shift & 0xFF));
                }
            }
        }

        long perChannel = difference / (128 * 128 * 3);
        assertTrue(perChannel < 12, "off by " + perChannel + " of 255");
    }

    @Test
    void aDamagedChunkStandsOutAndItsNeighboursAreDrawn() throws IOException {
        open("empty");
        world.damage(new ChunkPos(1, 0));

        assertEquals(0xFFFF00FF, picture(0, 0, 0).getRGB(64, 0));
        assertEquals(0, picture(0, 0, 0).getRGB(63, 0));
    }

    private BufferedImage picture(int zoom, int x, int y) throws IOException {
        BufferedImage picture = TestWorld.decode(map.png(zoom, x, y));
        assertEquals(List.of(256, 256), List.of(picture.getWidth(), picture.getHeight()));
        return picture;
    }

    private int[] pixels(int zoom, int x, int y) {
        try {
            return TestWorld.pixels(picture(zoom, x, y));
        } catch (IOException e) {
            throw new AssertionError(e);
        }
    }
}
