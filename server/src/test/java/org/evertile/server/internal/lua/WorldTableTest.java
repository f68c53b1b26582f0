package org.evertile.server.internal.lua;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.evertile.world.coordinates.Area;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorldTableTest extends Scripted {
    @Test
    void anyTileIsReadAndWrittenByLayerNameOrNumber() {
        assertReturns("['grass','empty','wall','wall|h']", """
                world[-2147483648][2147483647][2] = 'wall'
                world[pos(-1, -65)].object = 'wall|h'
                return {world[0][0][0], world[0][0].roof, world[-2^31][2147483647].object, world[-1][-65][2.0]}
                """);
        assertEquals("wall", land.world.get(Integer.MIN_VALUE, Integer.MAX_VALUE, "object"));
        assertEquals(3, waits);
    }

    @Test
    void aWaitPassesThroughPcallGsubAndTheScriptsOwnCoroutines() {
        assertReturns("['grass','grass','grass','grass']", """
                local inner = coroutine.wrap(function() coroutine.yield(world[0][0][0]) return world[64][0][0] end)
                local outer = coroutine.wrap(function() coroutine.yield(inner()) return inner() end)
                local _, caught = pcall(function() return world[128][0][0] end)
                return {outer(), outer(), caught, (('x'):gsub('.', function() return world[192][0][0] end))}
                """);
        assertEquals(4, waits);
    }

    @Test
    void positionsAreEqualByValueAndWorkAsKeysAcrossCollections() {
        assertReturns("[true,false,'here','-1,-2']", """
                local t = {[pos(1, -1)] = 'here'}
                collectgarbage()
                return {pos(1, 2) + pos(2, 2) == pos(3.0, 4), pos(0, -1) == pos(-1, -1), t[pos(1, -1)],
                  tostring(pos(0, 0) - pos(1, 2))}
                """);
    }

    @Test
    void definitionsAreFoundByNameAndCanBeListed() {
        assertReturns(
                "[{'bridge':false,'diggable':true,'layer':'object','name':'wall','solid':true,'usable':false},true,2,'roof',true]",
                "return {tiles.wall, tiles['wall|h'].solid, layers.object.z, layers[3].name,"
                        + " not (tiles.empty or tiles.lava or tiles[''] or tiles[1] or layers[4] or layers.sky)}");
        assertReturns(
                String.valueOf(land.catalog().definitions().tiles().size()),
                "local count = 0 for name, tile in pairs(tiles) do assert(tile.name == name) count = count + 1 end"
                        + " return count");
    }

    @Test
    void areasAreFilledReplacedCopiedAndComparedAcrossChunks() {
        assertReturns("[2,true,false,true,'-1,-1 tree;0,-1 wall;-1,0 tree;0,0 wall;']", """
                local square = area(-1, -1, 2, 2)
                square:fill('object', 'wall')
                local count = area(-9, -9, 9, 20):replace('object', 'wall', 'tree')
                local copy = square:copy()
                square:paste_at(0, -1)
                copy:paste_at(2147483646, 2147483646)
                local seen = ''
                for x, y, tile in copy:tiles(2) do seen = seen .. ('%d,%d %s;'):format(x, y, tile) end
                return {count, copy:same_as(area(0, -1, 2, 2)), square:same_as(copy),
                  area(2147483646, 2147483646, 2, 2):same_as(copy), seen}
                """);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
                    world[0][0].object = 'wal' => no tile is called "wal". Did you mean "wall"?
                    world[0][0].object = nil => a tile must be a name
                    return world[0][0].flor => no layer is called "flor". Did you mean "floor"?
                    return world[0][0][4] => from 0 to 3, not 4
                    return world[0.5] => x must be a whole number
                    return world[0][2^31] => y must be a whole number
                    return world['1'] => not "1"
                    world[0][0] = 'wall' => a write needs x, y and a layer
                    for _ in pairs(world) do end => the world has no end
                    pos(1, 2).x = 3 => a position is read-only
                    return pos(1, 2) + 1 => goes with another position, not 1
                    return pos(2147483647, 0) + pos(1, 0) => x must be a whole number
                    tiles.wall.solid = false => read-only
                    tiles.lava = {} => tiles is read-only
                    layers.roof.z = 9 => read-only
                    return area(0, 0, 0, 1) => the width must be a whole number from 1
                    return area(0, 2147483647, 1, 2) => the height must be a whole number from 1 to 1,
                    return area(0, 0, 1, 1).fill(0, 'sand') => with a colon
                    area(0, 0, 1, 1):copy():fill(0, 'sand') => a copy is read-only
                    area(0, 0, 2000000000, 2000000000):fill(0, 'sand') => Split it up
                    shared:read() => shared is for mods
                    error(select(2, pcall(area)), 0) => x must be a whole number
                    table.sort({1, 99}, function(x) return world[x][0][0] end) => cannot wait
                    table.sort({1, 99}, coroutine.wrap(function(x) return world[x][0][0] end)) => cannot wait
                    """)
    void aWrongArgumentIsAnErrorOnItsLine(String source, String hint) {
        assertFailsOnItsLine(hint, source, PLENTY);
    }

    @Test
    void aTileThatThisNodeHasYetToHearOfIsUnknownUntilItHas() {
        land.world.fill(new Area(0, 0, 1, 1), 2, land.world.define("wall|d"));

        assertReturns("'unknown'", "return world[0][0].object");
        land.needTile("wall|d");
        assertReturns("'wall|d'", "return world[0][0].object");
    }

    @Test
    void theExamplesInTheDocsReturnWhatTheySay() throws IOException {
        var examples = Pattern.compile("```lua\n([^`]*?)\n--> (.*?)\n```", Pattern.DOTALL)
                .matcher(Files.readString(Path.of("../docs/lua.md")))
                .results()
                .toList();

        assertTrue(examples.size() >= 4);
        examples.forEach(example -> assertReturns(example.group(2), example.group(1)));
    }
}
