package org.evertile.server.internal.lua;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.evertile.server.internal.catalog.Catalog;
import org.evertile.server.internal.catalog.TileSet;
import org.evertile.world.World;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.ChunkPos;
import org.evertile.world.generation.Generators;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Timeout;

/** Gives each test a sandbox on flat land, where each chunk has to be waited for once. */
// A thread that is stuck in native code ignores an interrupt.
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
abstract class Scripted {
    static final Duration PLENTY = Duration.ofSeconds(30);
    private static final TileSet TILES = TileSet.load(null);

    final Flatland land = new Flatland();
    final List<String> printed = new ArrayList<>();
    final Sandbox sandbox = new Sandbox(land, 8 << 20, printed::add);
    int waits;

    static final class Flatland implements Land {
        final World world = World.of(Generators.create("flat", 1, 1));
        private final Set<ChunkPos> asked = new HashSet<>();
        private Catalog catalog = Catalog.bind(TILES, world.schema());

        Flatland() {
            catalog.schema().palette().names().forEach(world::define);
        }

        @Override
        public Catalog catalog() {
            return catalog;
        }

        @Override
        public boolean needTile(String tile) {
            catalog = catalog.with(tile);
            world.define(tile);
            return true;
        }

        @Override
        public boolean need(Area area) {
            int before = asked.size();
            area.chunks().forEach(asked::add);
            return asked.size() == before;
        }

        @Override
        public char[] read(Area area, int layer) {
            var ids = new char[area.width() * area.height()];
            for (int i = 0; i < ids.length; i++) {
                ids[i] = (char) world.get(area.x() + i % area.width(), area.y() + i / area.width(), layer);
            }
            return ids;
        }

        @Override
        public void fill(Area area, int layer, int tile) {
            world.fill(area, layer, tile);
        }
    }

    @AfterEach
    void closeTheSandbox() {
        sandbox.close();
    }

    Outcome run(String source, Duration time) {
        Sandbox.Script script = sandbox.start("test.lua", source.getBytes(UTF_8), time);
        Outcome outcome = script.run();
        for (; outcome instanceof Outcome.Waiting; outcome = script.run()) {
            waits++;
        }
        return outcome;
    }

    /** In the JSON, ' stands for ". */
    void assertReturns(String json, String source) {
        assertEquals(new Outcome.Returned(json.replace('\'', '"')), run(source, PLENTY));
    }

    /** Runs the source as the second line of its file. */
    void assertFailsOnItsLine(String hint, String source, Duration time) {
        String message = assertInstanceOf(Outcome.Failed.class, run("\n" + source, time), source)
                .message();
        assertTrue(message.startsWith("test.lua:2: ") && message.contains(hint), message);
    }
}
