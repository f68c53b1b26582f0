package org.evertile.server.internal.story;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.evertile.protocol.message.ClientMessage;
import org.evertile.protocol.message.Direction;
import org.evertile.protocol.message.Refusal;
import org.evertile.protocol.message.ServerMessage;
import org.evertile.server.internal.settings.TextFile;
import org.evertile.server.internal.storage.Lands;
import org.evertile.world.coordinates.Area;
import org.evertile.world.coordinates.TilePos;
import org.evertile.world.internal.store.Role;
import org.evertile.world.internal.store.Store;
import org.evertile.world.internal.store.Stores;
import org.evertile.world.internal.tiled.MapImport;
import org.evertile.world.internal.tiled.TiledMap;
import org.junit.jupiter.api.Test;

class LuaHooksTest extends LuaStory {
    @Test
    void eachHookIsToldWhatHappensAndCanVetoIt() {
        play("""
                local function refuse(player, ...)
                  local words = { player.name, ... }
                  for i, word in ipairs(words) do words[i] = tostring(word) end
                  return false, table.concat(words, " ")
                end
                on.chat(refuse) on.enter(refuse) on.use(refuse) on.dig(refuse) on.place(refuse)
                on.join(function(player) if player.name == "eve" then return false, "Not you." end end)
                on.leave(function(player) sleep(0) everyone:tell("Bye, " .. player.name) end)
                on.leave(function(player) everyone:tell("Left at " .. tostring(player.at)) end)
                """);
        game.fill(tile(513, 0), "object", "wall");
        Visitor ann = game.join("ann", 511, 0);

        ann.say("hello");
        assertEquals(Refusal.VETOED, ann.refusalOf(ann.use(512, 1)));
        assertEquals(Refusal.VETOED, ann.refusalOf(ann.dig(513, 0, OBJECT)));
        assertEquals(Refusal.VETOED, ann.refusalOf(ann.place(512, 2, "planks")));
        ann.walk(Direction.EAST, 10);
        game.join("bob", 5, 5).drop();
        untilHeard(ann, "Bye, bob");

        assertEquals(
                List.of("ann hello", "ann 512,0", "bob joined.", "Left at 5,5"),
                heardBy(ann).subList(0, 4));
        assertEquals(
                List.of("ann 512,1", "ann 513,0 wall object", "ann 512,2 planks floor"),
                ann.all(ServerMessage.Refused.class).stream()
                        .map(ServerMessage.Refused::text)
                        .toList());
        assertEquals(new TilePos(511, 0), ann.position().tile());
        assertEquals(
                "Not you.",
                game.connect()
                        .ask(new ClientMessage.Join("eve", "", List.of(), null))
                        .lastWords());
    }

    @Test
    void onlyAnEditThatWasMadeIsReportedAfterwards() {
        play("""
                on.place(function(_, at) return at.y == 0 end)
                on.placed(function(player, at, tile, layer) sleep(0) player:tell(("+ %s %s %s"):format(at, tile, layer)) end)
                on.dug(function(player, at, tile, layer) player:tell(("- %s %s %s"):format(at, tile, layer)) end)
                """);
        Visitor ann = game.join("ann", 511, 0);

        assertEquals(Refusal.VETOED, ann.refusalOf(ann.place(512, 1, "wall")));
        ann.build(512, 0, "wall");
        game.settle();
        ann.clear(512, 0);
        game.settle();

        assertEquals(List.of("+ 512,0 wall object", "- 512,0 wall object"), heardBy(ann));
    }

    @Test
    void aModSavedWithAByteOrderMarkPassesEmojiInAndOut() {
        play(
                "\uFEFFon.chat(function(player, text)\r\n  player.data.said = text\r\n  return false, text .. ' 🌍' end)\r\n"
                        + "on.join(function(player) player:set_status(player.data.said) end)");
        Visitor ann = game.join("ann", 0, 0);

        assertEquals("привет 👋 🌍", ann.command("привет 👋"));
        restart();
        assertEquals("привет 👋", statusOf(game.rejoin(ann)));
    }

    @Test
    void aModFindsTheObjectsOfAnImportedMap() throws IOException {
        game.stop();
        Path file = Files.writeString(folder.resolve("yard.tmx"), """
                <map orientation="orthogonal" width="1" height="1" tilewidth="16" tileheight="16">
                 <layer name="object" width="1" height="1"><data encoding="csv">0</data></layer>
                 <objectgroup name="things">%s
                  <object name="Chest 🗝" type="loot" x="16" y="32" width="32" height="16">
                   <properties><property name="gold" type="int" value="7"/></properties></object>
                 </objectgroup>
                </map>""".formatted("<object x='0' y='0'/>".repeat(130)));
        try (Store store = Stores.open(folder.resolve("world").toString())) {
            new MapImport(
                            TiledMap.read(file, new TilePos(-10, 0), TextFile::decode),
                            store,
                            MapImport.Spawn.OF_WORLD,
                            0)
                    .commit(info -> Lands.BUILT_IN.of(info, store), game.nowMillis);
        }
        crashAndRestart();
        playCommand("""
                local chest = objects("loot")[1]
                player:tell(("%d %d %s %s %s %s %d"):format(
                  #objects(), #objects("loot"), chest.name, chest.layer, chest.at, chest.area, chest.properties.gold))""");

        assertEquals(
                "131 1 Chest 🗝 things -8,2 -9,2,2,1 7", game.join("ann", 0, 0).command("/go"));
    }

    @Test
    void farLandSuspendsTheScriptWhichThenReadsItsOwnWrites() {
        playCommand("""
                local far = area(1999999990, -5, 20, 10)
                far:fill("object", "wall|h")
                world[-2000000000][7].roof = "planks"
                player:tell(far:replace("object", "wall|h", "tree") .. world[-2000000000][7].roof .. world[9999][0].ground)""");
        Visitor ann = game.join("ann", 0, 0);

        ann.say("/go");
        untilHeard(ann, "200planksgrass");
        restart();

        assertEquals("tree", game.join("bob", 2_000_000_000, 8).sees(2_000_000_009, 4));
    }

    @Test
    void theTopLevelsTimersAndWatchesRunOnceInTheWorld() {
        play("""
                local beats, beat = 0
                beat = every(0.1, function()
                  beats = beats + 1
                  if beats == 3 then beat:cancel() end
                  shared:update(function(data) data.beats = (data.beats or 0) + 1 end)
                end)
                after(0, error):cancel()
                local changes = 0
                watch(area(500, 0, 24, 64), function(at, tile, layer, before)
                  changes = changes + 1
                  if changes == 24 * 64 then everyone:tell(table.concat({ tile, layer, before, shared:read().beats }, " ")) end
                end)
                on.join(function() end)
                """);
        Visitor ann = game.join("ann", 490, 0);
        game.join("bob", 530, 0);
        game.tick(40);

        game.fill(new Area(495, 0, 30, 70), "ground", "sand");

        untilHeard(ann, "sand ground grass 3");
    }

    @Test
    void aPlayerIsStillReachedInAnotherRegionButNotRead() {
        playCommand("""
                assert(players(area(0, 0, 1, 1))[1] == player and player.role == "guest")
                player:teleport(pos(5000, 0))
                repeat sleep(0) until not player.is_here
                player:set_hotbar({ "tree", "wall|v" })
                player_called("\\0 no 🌍 one"):teleport(pos(0, 0)) player_called("ANN"):tell(select(2, pcall(function() return player.at end)))
                sleep(1)
                player:set_hotbar(nil)""");
        Visitor ann = game.guest("ann", 0, 0);
        List<Integer> usual = ann.last(ServerMessage.Hotbar.class).tiles();

        ann.say("/go");
        untilHeard(
                ann,
                "test/init.lua:6: ann is gone: they have left, or are in another region. Check is_here after a wait.");

        assertEquals(2, ann.last(ServerMessage.Hotbar.class).tiles().size());
        game.until(() -> usual.equals(ann.last(ServerMessage.Hotbar.class).tiles()));
    }

    @Test
    void aHandleSaysWhenItsEntityIsGoneAndDoesNotKeepIt() {
        playCommand("""
                area(2, 7, 1, 7):fill("object", "wall")
                local cat = spawn("cat", pos(1, 10), { name = "Tom", data = { lives = 9 } })
                assert(entities(area(0, 10, 2, 2))[1] == cat and cat.name == "Tom" and cat.kind == "cat")
                assert(#path(pos(1, 10), pos(3, 10)) == 10 and not path(pos(1, 10), pos(2, 10)))
                assert(cat:walk_to(pos(3, 10)) and not cat:walk_to(pos(2, 10)))
                cat:teleport(pos(5, 5))
                assert(cat.at == pos(5, 5))
                cat.data.lives = cat.data.lives - 9
                cat:remove()
                player:tell(tostring(cat.is_here) .. " " .. select(2, pcall(cat.remove, cat)):match("that cat is gone"))
                sleep(1000)
                print(cat)""");
        Visitor ann = game.join("ann", 0, 0);

        ann.say("/go");
        untilHeard(ann, "false that cat is gone");
        game.settle();

        assertFalse(ann.replica.entities().stream().anyMatch(seen -> seen.name().equals("Tom")));
    }

    @Test
    void aBehaviourGoesOnAfterRemovingItsOwnEntity() {
        play("""
                define.entity("bomb", { image = "picture.png", behaviour = function(bomb)
                  bomb:remove()
                  sleep(6)
                  everyone:tell("Bang on " .. world[9000][0].ground)
                end })
                on.join(function(player) spawn("bomb", player.at) end)
                """);

        untilHeard(game.join("ann", 9, 9), "Bang on grass");
    }

    @Test
    void aCommandSeesAMute() {
        playCommand("player:tell(tostring(player.is_muted))");
        Visitor ann = game.guest("ann", 0, 0);
        assertEquals("false", ann.command("/go"));

        game.withRole(Role.MODERATOR, "mod", 0, 0).command("/mute ann 1h");

        assertSays("true", ann.command("/go"));
    }

    @Test
    void whileTheDiskIsBehindALargePasteWaitsAndAHookStillWrites() {
        play("""
                define.command("go", { summary = "go", run = function(player)
                  for x = 100, 227, 2 do area(x, 100, 1, 128):fill("object", "wall") end
                  local stripes = area(pos(100, 100), 128, 128)
                  stripes:paste_at(pos(300, 100))
                  assert(stripes:same_as(area(300, 100, 128, 128)) and stripes:contains(pos(227, 227)))
                  player:tell(stripes:replace("object", "wall", "tree"))
                end })
                on.use(function(_, at) world[at].object = "rock" return false end)
                """);
        Visitor ann = game.join("ann", 90, 90);
        game.writer.paused = true;

        assertEquals("", ann.command("/go"));
        assertEquals(Refusal.VETOED, ann.refusalOf(ann.use(91, 90)));
        assertEquals("rock", ann.sees(91, 90));
        game.writer.paused = false;
        untilHeard(ann, "8192");
    }

    @Test
    void aBehaviourStartsAfreshAcrossABorderAndARestartAndLetsItsRegionRest() {
        play("""
                define.entity("cat", { image = "picture.png", speed = 10, behaviour = function(cat)
                  cat.data.starts = cat.data.starts + 1
                  cat:walk_to(pos(516, 0))
                  everyone:tell(cat.data.starts .. " at " .. tostring(cat.at))
                  sleep(1000)
                end })
                define.command("go", { summary = "go", run = function() spawn("cat", pos(508, 0), { data = { starts = 0 } }) end })
                """);
        Visitor ann = game.join("ann", 510, 2);

        ann.say("/go");
        untilHeard(ann, "2 at 516,0");
        restart();
        ann = game.rejoin(ann);
        untilHeard(ann, "3 at 516,0");

        assertEquals(1, seenBy(ann, "cat").size());
        ann.drop();
        game.untilIdle();
    }
}
