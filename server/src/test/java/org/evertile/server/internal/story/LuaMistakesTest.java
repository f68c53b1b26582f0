package org.evertile.server.internal.story;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.evertile.protocol.message.Refusal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

// A thread that is stuck in native code ignores an interrupt.
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LuaMistakesTest extends LuaStory {
    private static final String IN_A_COMMAND = """
            score = 1                                                     => keep it in player.data
            print = nil                                                   => the global "print"
            on.join(print)                                                => belongs at the top level
            player.score = 1                                              => Keep what is your own in player.data
            player.data = {}                                              => cannot be replaced
            player.tell("hi")                                             => with a colon
            return player:tell({})                                        => must be a string, not a table
            player:tell("\\255")                                          => must be UTF-8
            player:teleport(3, 4)                                         => must be a position
            player:set_hotbar({ "wal" })                                  => Did you mean "wall"?
            after("soon", print)                                          => the seconds must be a number
            every(0 / 0, print)                                           => the seconds must be a number
            watch(pos(0, 0), print)                                       => an area is needed
            watch(area(0, 0, 513, 1), print)                              => 512 tiles
            spawn("dog", player.at)                                       => must be one of cat
            spawn("cat", player.at, { lives = 9 })                        => one of name, data
            spawn("cat", player.at, { data = { player } })                => data[1] cannot be stored: it is a player
            spawn("cat", player.at, { data = { ("x"):rep(5000) } })       => 4,096
            path(pos(0, 0), pos(500, 0))                                  => 128 tiles apart
            chunk_data(1, 2)                                              => must be a position
            shared.score = 1                                              => shared:update
            local score = shared.score                                    => shared:read()
            shared:update(function() sleep(1) end)                        => or in an update
            shared:update(function() player:tell("hi") end)               => may run more than once
            shared:update(function() world[0][1].object = "wall" end)     => may run more than once
            shared:update(function() shared:update(print) end)            => may run more than once
            shared:update(function(data) data.who = player end)           => shared.who cannot be stored
            shared:update(function() player.data.n = 1 end)               => and not player.data
            table.sort({ 1, 2 }, function() sleep(1) end)                 => in a callback such as sort's
            coroutine.yield()                                             => outside a coroutine
            while true do pcall(player.tell, player, 1) end               => ran out of time
            local t = {} while true do t[#t + 1] = ("x"):rep(1e6) end     => stopped
            shared:update(function() while true do end end)               => ran out of time
            """;

    @Test
    void eachMistakeIsLoggedWithItsModFileAndLine() {
        Visitor ann = game.join("ann", 0, 0);
        IN_A_COMMAND.lines().map(line -> line.split(" +=> ")).forEach(mistake -> {
            play("\ndefine.command('go', { summary = '', run = function(player) " + mistake[0] + " end })\n"
                    + "define.entity('cat', { image = 'picture.png' })");
            ann.command("/go");
            assertLogged("test/init.lua:2", mistake[1]);
        });
    }

    @Test
    void aHookThatWouldWaitIsToldSoAndTheNextStillHasItsSay() {
        play("""
                on.use(function() return world[9000][0].object == "wall" end)
                on.use(function() return false end)
                """);
        Visitor ann = game.join("ann", 0, 0);

        assertEquals(Refusal.VETOED, ann.refusalOf(ann.use(1, 0)));
        assertLogged("test/init.lua:1", "that land is not loaded, and the script cannot wait in a hook that can veto");
    }

    @Test
    void aVetoHoldsWhateverIsWrongWithItsReasonOrWithTheData() {
        play("""
                local reasons = { ("🌍"):sub(1, 2), ("long"):rep(5000), {} }
                on.use(function(player, at)
                  if at.y == 1 then player.data.spell = print end
                  return false, reasons[at.x]
                end)
                """);
        Visitor ann = game.join("ann", 2, 0);

        for (int x = 1; x <= 3; x++) {
            assertEquals(Refusal.VETOED, ann.refusalOf(ann.use(x, 0)));
        }
        assertEquals(Refusal.VETOED, ann.refusalOf(ann.use(2, 1)));
        assertLogged("test/init.lua:2", "player.data.spell cannot be stored");
    }

    @Test
    void anEndlessLoopInsideRepeatedPcallIsStoppedAndTheModGoesOnInANewState() {
        play("""
                local lines = 0
                on.chat(function(player, text)
                  lines, player.data.lines = lines + 1, (player.data.lines or 0) + 1
                  while text == "spin" do pcall(function() while true do end end) end
                  return false, lines .. " here, " .. player.data.lines .. " in all"
                end)
                """);
        Visitor ann = game.join("ann", 0, 0);
        assertEquals("1 here, 1 in all", ann.command("one"));

        ann.command("spin");

        assertLogged("test/init.lua:4", "stopped: it ran out of time");
        assertEquals("1 here, 2 in all", ann.command("two"));
    }

    @Test
    void aHookThatIsStoppedAgainAndAgainRestsInAllRegionsWhileTheOthersGoOn() {
        play("""
                on.use(function() print("it", "spins") while true do end end)
                on.chat(function() return false, "still here" end)
                """);
        List<Visitor> all = IntStream.range(0, 4)
                .mapToObj(i -> game.join("player" + i, 600 * i, 0))
                .toList();

        for (int round = 0; round < 40; round++) {
            all.forEach(visitor -> visitor.use(visitor.position().tile().x(), 1));
            game.tick(5);
        }

        // Of 160 calls in ten seconds: at once, again, and after rests of 1, 2 and 4 seconds.
        List<String> log = takeLog();
        assertEquals(5, log.stream().filter("test: it spins"::equals).count());
        assertTrue(
                log.get(log.size() - 1).endsWith("The function at test/init.lua:1 is skipped for 8 s."), log::toString);
        assertEquals("still here", all.get(0).command("hello"));
    }

    @Test
    void anEndlessLoopOfUpdatesLeavesTheTicksRunning() {
        playCommand("while true do chunk_data(player.at):update(function(data) data.n = (data.n or 0) + 1 end) end");
        Visitor ann = game.join("ann", 0, 0);

        ann.command("/go");
        ann.build(1, 0, "wall");

        assertEquals("wall", ann.sees(1, 0));
    }
}
