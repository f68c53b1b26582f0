package org.evertile.server.internal.modfolder;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.evertile.protocol.message.TileType;
import org.evertile.server.internal.catalog.TileSet;
import org.evertile.server.internal.settings.Settings;
import org.evertile.server.internal.storage.OpenWorld;
import org.evertile.world.internal.pack.Bitmap;
import org.evertile.world.internal.store.Stores;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;

/** A folder of mods, and a flat world to load them into. */
abstract class ModBench {
    static final TileSet TILES = TileSet.load(null);
    static final String GATE = "define.tile('gate', { image = 'door.png', solid = true })";

    @TempDir
    Path folder;

    OpenWorld world;

    @AfterEach
    void close() {
        if (world != null) {
            world.close();
        }
    }

    Path mods() {
        return folder.resolve("mods");
    }

    void write(String path, String text) throws IOException {
        write(path, text.getBytes(StandardCharsets.UTF_8));
    }

    void write(String path, byte[] content) throws IOException {
        Files.createDirectories(mods().resolve(path).getParent());
        Files.write(mods().resolve(path), content);
    }

    void draw(String path, int width, int height, int rgb) throws IOException {
        var picture = new Bitmap(width, height);
        Arrays.fill(picture.pixels(), 0xFF000000 | rgb);
        write(path, picture.png());
    }

    ModFolder open() {
        ModFolder mods = ModFolder.read(mods());
        var settings = new Settings.World(folder.resolve("world").toString(), 1L, "flat", null, 0);
        world = OpenWorld.in(
                Stores.open(settings.location()), settings, TILES, mods.loaded().extras());
        return mods;
    }

    TileType tile(String name) {
        return world.catalog()
                .definitions()
                .tiles()
                .get(world.catalog().schema().palette().id(name) - 1);
    }
}
