package org.evertile.server.internal.modfolder;

/** A folder of mods, and a flat world to load them into. */
abstract class ModBench {
    static final TileSet TILES = TileSet.load(null);
    static final String DOOR = "define.tile('door', { image = 'door.png', solid = true })";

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
        world = OpenWorld.in(Stores.open(settings.location()), settings, TILES, mods.loaded().extras());
        return mods;
    }

    TileType tile(String name) {
        return world.catalog().definitions().tiles().get(world.catalog().schema().palette().id(name) - 1);
    }
}
