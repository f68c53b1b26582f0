package org.evertile.server.internal.lua;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds config/evertile.d.lua and the reference to what a mod really finds. Both ways: a name that leaks is promised. */
class DefinitionsFileTest {
    private static final Set<String> OF_LUA = Set.of("""
            _G _VERSION assert collectgarbage coroutine error getmetatable ipairs load math next pairs pcall print rawequal \
            rawget rawlen rawset require select setmetatable string table tonumber tostring type utf8 xpcall""".split(" "));

    private final String file = Files.readString(Path.of("../config/evertile.d.lua"));

    DefinitionsFileTest() throws IOException {}

    @Test
    void itHasEveryGlobalAndNoOther() {
        Set<String> real = new TreeSet<>(Stream.of(Mods.of("""
                local names = {}
                for name in pairs(_G) do names[#names + 1] = name end
                for name in pairs(on) do names[#names + 1] = "on." .. name end
                for name in pairs(define) do names[#names + 1] = "define." .. name end
                define.tile("names", { all = table.concat(names, " ") })
                """)
                        .declarations()
                        .tiles()
                        .get(0)
                        .fields()
                        .get("all")
                        .toString()
                        .split(" "))
                .toList());
        real.removeAll(OF_LUA);

        assertEquals(real, new TreeSet<>(found("(?m)^(?:function )?([\\w.]+)(?:\\(| = \\{)", file)));
    }

    @Test
    void itHasEveryMethodAndNoOther() throws IOException {
        var modules = Map.of(
                "Area",
                "areas",
                "Seed",
                "generators",
                "Task",
                "timers",
                "Audience",
                "players",
                "Entity",
                "entities",
                "Store",
                "stores");

        assertEquals(modules.keySet(), Set.copyOf(found("(?m)^function (\\w+):", file)));
        for (var module : modules.entrySet()) {
            String source = new String(
                    Source.class.getResourceAsStream(module.getValue() + ".lua").readAllBytes(), UTF_8);
            assertEquals(
                    Set.copyOf(found("function methods:(\\w+)", source)),
                    Set.copyOf(found("function " + module.getKey() + ":(\\w+)", file)));
        }
    }

    @Test
    void itIsLuaAndTheReferenceNamesAllItsFunctions() throws IOException {
        String reference = Files.readString(Path.of("../docs/lua.md"));

        Mods.of("assert(load([==[" + file + "]==]))");
        for (String function : found("(?m)^function (?:\\w+(?=:))?([\\w.:]+\\()", file)) {
            assertTrue(reference.contains(function), function);
        }
    }

    private static List<String> found(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }
}
