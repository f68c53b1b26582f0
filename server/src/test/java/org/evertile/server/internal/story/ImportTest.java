package org.evertile.server.internal.story;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.IntStream;
import org.evertile.protocol.message.Direction;
import org.evertile.server.internal.settings.TextFile;
import org.evertile.server.internal.storage.Lands;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.TilePos;
import org.evertile.world.internal.pack.Bitmap;
import org.evertile.world.internal.store.Role;
import org.evertile.world.internal.store.Store;
import org.evertile.world.internal.store.Stores;
import org.evertile.world.internal.tiled.MapImport;
import org.evertile.world.internal.tiled.TiledMap;
import org.junit.jupiter.api.Test;

class ImportTest extends Story {
    /** Its tiles are half the size of the world's. */
    private static final String YARD = """
            <map orientation="orthogonal" width="4" height="1" tilewidth="8" tileheight="8">
             <tileset firstgid="1" name="yard" tilewidth="8" tileheight="8"><image source="yard.png"/>
              <tile id="1"><properties><property name="solid" type="bool" value="true"/></properties></tile></tileset>
             <layer name="object" width="4" height="1"><data encoding="csv">1,1,0,2</data></layer>
             <layer name="mist" width="4" height="1"><data encoding="csv">1,0,0,0</data></layer>
             <objectgroup><object type="Spawn" x="12" y="4"/></objectgroup>
            </map>""";

    private void importYard(MapImport.Spawn spawn) throws IOException {
        game.stop();
        Files.write(folder.resolve("yard.png"), new Bitmap(16, 8).png());
        TiledMap map = TiledMap.read(
                Files.writeString(folder.resolve("yard.tmx"), YARD), new TilePos(-2, 5), TextFile::decode);
        try (Store store = Stores.open(folder.resolve("world").toString())) {
            new MapImport(map, store, spawn, 0).commit(info -> Lands.BUILT_IN.of(info, store), game.nowMillis);
        }
        game = new Game(folder.resolve("world"));
    }

    private List<String> row(Visitor visitor) {
        return IntStream.range(-2, 2).mapToObj(x -> visitor.sees(x, 5)).toList();
    }

    @Test
    void anImportIsOneOperationThatUndoTakesBack() throws IOException {
        game.fill(new Area(-1, 5, 2, 1), "object", "fence");
        importYard(MapImport.Spawn.OF_WORLD);
        Visitor mod = game.withRole(Role.MODERATOR, "mod", 0, 0);
        assertEquals(
                List.of("ground", "floor", "object", "roof", "mist"),
                game.world.catalog().schema().layers());
        assertEquals(List.of("yard:0", "yard:0", "fence", "yard:1"), row(mod));
        assertEquals(middleOf(0, 0), game.guest("new").position());

        assertSays("2: import yard.tmx", mod.command("/undo"));
        mod.command("/undo 2");
        assertSays("Restored 4 tiles", mod.command("/confirm"));

        assertEquals(List.of("empty", "fence", "fence", "empty"), row(mod));
        mod.assertEqualToServer();
    }

    @Test
    void aPlayerStartsAtTheMapsSpawnAndIsStoppedByItsSolidTile() throws IOException {
        importYard(MapImport.Spawn.OF_MAP);
        Visitor ann = game.guest("ann");
        assertEquals(middleOf(-1, 5), ann.position());

        ann.walk(Direction.EAST, 40);

        assertEquals(new TilePos(0, 5), ann.position().tile());
        game.fill(new Area(1, 5, 1, 1), "object", "yard:1|v");
        game.settle();
        assertEquals("yard:1|v", ann.sees(1, 5));
    }
}
