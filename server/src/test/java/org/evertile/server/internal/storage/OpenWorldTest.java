package org.evertile.server.internal.storage;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.evertile.server.internal.catalog.Catalog;
import org.evertile.server.internal.catalog.TileSet;
import org.evertile.server.internal.mail.Post;
import org.evertile.server.internal.mail.ToRegion;
import org.evertile.server.internal.metrics.Meters;
import org.evertile.server.internal.settings.BadInputException;
import org.evertile.server.internal.settings.Settings;
import org.evertile.world.chunk.Chunk;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.coordinates.TilePos;
import org.evertile.world.generation.Generator;
import org.evertile.world.internal.store.Stores;
import org.evertile.world.tile.Schema;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OpenWorldTest {
    private static final TileSet TILES = TileSet.load(null);

    @TempDir
    Path folder;

    /** Sand, but for the chunks east of 0, which it leaves half done. */
    private record Faulty() implements Generator {
        @Override
        public List<String> layers() {
            return List.of("ground");
        }

        @Override
        public List<String> tiles() {
            return List.of("sand");
        }

        @Override
        public void generate(Chunk chunk, Schema schema) {
            chunk.fill(0, schema.palette().id("sand"));
            if (chunk.pos().x() > 0) {
                throw new IllegalArgumentException("no land here");
            }
        }

        @Override
        public TilePos spawn() {
            return new TilePos(0, 0);
        }
    }

    @Test
    void twoNodesThatAddNamesAtOnceAgreeOnTheirIds() {
        try (OpenWorld west = open(Lands.BUILT_IN);
                OpenWorld east = OpenWorld.in(west.store(), settings(), TILES)) {
            var heard = new ArrayList<Catalog>();
            int first = west.idOf("wall|h", heard::add);

            assertEquals(first + 1, east.idOf("wall|v", catalog -> {}));
            assertEquals(first, east.idOf("wall|h", catalog -> {}));
            west.catchUp(heard::add);
            west.catchUp(heard::add);
            assertEquals(2, heard.size());
            assertEquals(east.catalog().definitions(), west.catalog().definitions());
        }
    }

    @Test
    void aChunkThatAGeneratorFailsOnIsBlankAndReadOnly() {
        try (OpenWorld world = open(Lands.given("dunes", 1, seed -> new Faulty()))) {
            var loaded = new ArrayList<ToRegion.Loaded>();
            var post = (Post) Proxy.newProxyInstance(
                    getClass().getClassLoader(),
                    new Class<?>[] {Post.class},
                    (self, send, arguments) -> loaded.add((ToRegion.Loaded) arguments[1]));
            var loader = new ChunkLoader(world, Runnable::run, post, Meters.NONE);
            loader.request(new ChunkPos(0, 0));
            loader.request(new ChunkPos(1, 0));

            assertEquals(
                    List.of("sand false", "empty true"),
                    loaded.stream()
                            .map(each -> world.catalog()
                                            .schema()
                                            .palette()
                                            .name(each.chunk().get(0, 0)) + " " + each.unreadable())
                            .toList());
        }
    }

    @Test
    void aProgramsWorldOpensOnlyWithTheSameGenerator() {
        open(Lands.given("dunes", 1, seed -> new Faulty())).close();

        for (Lands other : List.of(Lands.BUILT_IN, Lands.given("dunes", 2, seed -> new Faulty()))) {
            String message =
                    assertThrows(BadInputException.class, () -> open(other)).getMessage();
            assertTrue(message.contains("\"dunes\""), message);
        }
        open(Lands.given("dunes", 1, seed -> new Faulty())).close();
    }

    private OpenWorld open(Lands lands) {
        return OpenWorld.in(Stores.open(folder.toString()), settings(), TILES, new OpenWorld.Extras(List.of(), lands));
    }

    private Settings.World settings() {
        return new Settings.World(folder.toString(), 1L, null, null, 0);
    }
}
