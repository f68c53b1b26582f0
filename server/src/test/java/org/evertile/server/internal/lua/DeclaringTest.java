package org.evertile.server.internal.lua;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.evertile.server.internal.settings.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeclaringTest {
    @Test
    void whatTheTopLevelDeclaresComesBackWithItsLine() {
        Declarations declared = Mods.of("""
                local gate = { layer = "object", solid = true, look = { image = "gate.png", at = { 0, 16 } } }
                define.tile("gate", gate)
                gate.look.at[2] = 32
                define.entity("cat", { image = "cat.png", speed = 1.5, behaviour = function() end })
                define.command("pet", { summary = "pet the cat", role = "player", run = function() end })
                on.use(function() end)
                """).declarations();

        var look = Map.of("image", "gate.png", "at", List.of(0L, 16L));
        assertEquals(
                List.of(new Declarations.Definition(
                        "gate", "test/init.lua:2", Map.of("layer", "object", "solid", true, "look", look), null)),
                declared.tiles());
        assertEquals(
                List.of(new Declarations.Definition(
                        "cat", "test/init.lua:4", Map.of("image", "cat.png", "speed", 1.5), "test/init.lua:4")),
                declared.kinds());
        assertEquals(
                List.of(new Declarations.Command(
                        "pet", "test/init.lua:5", "", "pet the cat", "player", "test/init.lua:5")),
                declared.commands());
        assertEquals(List.of("test/init.lua:6"), declared.hooks().get("use"));
    }

    @Test
    void filesWithByteOrderMarksAreRequiredOnceAndKeepTheirEmoji() {
        LuaMod mod = LuaMod.load(
                "test",
                Map.of(
                        "init.lua", """
                        \uFEFFassert(require("lib.words") == require("lib.words"))\r
                        define.command("hi", { summary = require("lib.words").hi .. "🌍", run = print })""".getBytes(UTF_8),
                        "lib/words.lua", "\uFEFFreturn { hi = 'привет 👋' }".getBytes(UTF_16LE)));

        assertEquals("привет 👋🌍", mod.declarations().commands().get(0).summary());
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            local x = = 1                                              => unexpected symbol
            world[0][0].object = "wall"                                => top level only declares
            local solid = tiles.wall.solid                             => top level only declares
            on.uses(print)                                             => one of join, leave, chat
            function on.use() end                                      => on.use(…)
            on.use("open")                                             => must be a function, not "open"
            define.tile("a|h", {})                                     => a letter and then
            define.tile("a", { solid = print })                        => a.solid
            for _ = 1, 2 do define.tile("a", { solid = true }) end     => already defined, at test/init.lua:2
            define.command("a", { sumary = "" })                       => not "sumary"
            define.command("a", { summary = "", run = print, role = 1 }) => role must be one of guest
            define.generator("a", { generate = print })                => tiles must be a plain table, not nil
            define.entity("a", { behavior = print })                   => Did you mean "behaviour"?
            require("rules")                                           => no file "rules.lua"
            require("init")                                            => requires itself
            error({ code = 7 })                                        => {"code":7}
            while true do pcall(function() while true do end end) end  => ran out of time
            """)
    void aMistakeIsNamedWithItsModFileAndLine(String source, String hint) {
        String message = assertThrows(BadInputException.class, () -> Mods.of("\n" + source))
                .getMessage();

        assertTrue(message.startsWith("test/init.lua:2: ") && message.contains(hint), message);
    }

    @Test
    void aModWithoutItsFirstFileIsToldSo() {
        assertEquals(
                "test/init.lua: that file is missing, and a mod begins there. Add it.",
                assertThrows(BadInputException.class, () -> LuaMod.load("test", Map.of()))
                        .getMessage());
    }
}
