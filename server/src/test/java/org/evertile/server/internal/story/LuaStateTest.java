package org.evertile.server.internal.story;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LuaStateTest extends LuaStory {
    @Test
    void aCyclicTableFollowsItsPlayerThroughRegionsReloadsAndRestarts() {
        playCommand("""
                local data = player.data
                data.trail = data.trail or { owner = data }
                assert(data.trail.owner == data)
                data.trail[player.at] = true
                local places = {}
                for at in pairs(data.trail) do places[#places + 1] = at.x end
                table.sort(places)
                player:tell(table.concat(places, " "))
                player:teleport(player.at + pos(600, 0))""");
        Visitor ann = game.join("ann", 0, 0);

        assertEquals("0", ann.command("/go"));
        assertEquals("0 600", ann.command("/go"));
        reload();
        assertEquals("0 600 1200", ann.command("/go"));
        restart();
        assertEquals("0 600 1200 1800", game.rejoin(ann).command("/go"));
    }

    @Test
    void dataThatIsHeldOverAWaitOrByATimerIsStillSaved() {
        playCommand("""
                if text == "read" then return player:tell(table.concat(player.data.list, " ")) end
                local list = {}
                player.data.list = list
                sleep(0)
                collectgarbage()
                list[1] = "slept"
                after(0.1, function() list[2] = "rang" end)""");
        Visitor ann = game.join("ann", 0, 0);

        ann.command("/go");
        restart();

        assertEquals("slept rang", game.rejoin(ann).command("/go read"));
    }

    @Test
    void aChangeThatComesTooLateOrCannotBeStoredIsReportedAndTheRestStays() {
        playCommand("""
                local data = player.data
                player:tell(tostring(data.gold) .. " " .. tostring(data.bag))
                if text == "mine" then data.gold = 1 end
                if text == "cast" then data.gold, data.bag = 2, { spell = print } end
                if text == "flee" then player:teleport(pos(5000, 0)) sleep(0.5) data.gold = 3 end""");
        Visitor ann = game.join("ann", 0, 0);
        ann.command("/go mine");

        ann.command("/go cast");
        assertLogged("test/init.lua:1", "player.data.bag.spell cannot be stored: it is a function");
        assertEquals("1 nil", ann.command("/go flee"));
        assertLogged("test/init.lua:1", "after its owner had gone");
        assertEquals("1 nil", ann.command("/go"));
    }

    @Test
    void dataThatAnUpdateChangesIsNotSavedByItsCallerEither() {
        playCommand("""
                local data = player.data
                if text == "read" then return player:tell(tostring(data.coins)) end
                shared:update(function() data.coins = 1 end)""");
        Visitor ann = game.join("ann", 0, 0);

        ann.command("/go");

        assertEquals(1, takeLog().size());
        assertEquals("nil", ann.command("/go read"));
    }

    @Test
    void aLongLivedScriptLetsGoOfTheDataOfThoseWhoAreGone() {
        playCommand("""
                local seen = setmetatable({}, { __mode = "k" })
                local function visit()
                  local cat = spawn("cat", player.at, { data = { 1 } })
                  seen[cat.data] = true
                  cat:remove()
                end
                for _ = 1, 10 do visit() sleep(0) end
                collectgarbage()
                player:tell(tostring(next(seen)))""");

        Visitor ann = game.join("ann", 9, 9);
        ann.say("/go");

        untilHeard(ann, "nil");
    }

    @Test
    void updatesFromManyRegionsAtOnceAllCount() {
        play("""
                local function add(data) data.count = (data.count or 0) + 1 return data.count end
                on.use(function() assert(select("#", shared:update(add)) == 0) end)
                define.command("add", { summary = "add", run = function(player)
                  for _ = 1, 5 do shared:update(add) chunk_data(pos(1, 1)):update(add) end
                  player:tell("added")
                end })
                define.command("sum", { summary = "sum", run = function(player)
                  player:tell(("%s %s %s"):format(shared:read().count, chunk_data(pos(63, 0)):read().count, chunk_data(pos(64, 0)):read().count))
                end })
                """);
        List<Visitor> all = IntStream.range(0, 4)
                .mapToObj(i -> game.join("player" + i, 600 * i, 0))
                .toList();

        all.forEach(visitor -> visitor.say("/add"));
        all.get(0).use(1, 0);
        all.forEach(visitor -> untilHeard(visitor, "added"));
        restart();

        assertEquals("21 20 nil", game.rejoin(all.get(3)).command("/sum"));
    }

    @Test
    void anUpdateThatFailsChangesNothingAndFailsItsCaller() {
        playCommand("""
                local _, problem = pcall(shared.update, shared, function(data) data.half = true error("no") end)
                player:tell(problem .. " " .. tostring(shared:update(function(data) return data.half end)))""");
        Visitor ann = game.join("ann", 0, 0);

        ann.say("/go");

        untilHeard(ann, "test/init.lua:2: no nil");
    }
}
