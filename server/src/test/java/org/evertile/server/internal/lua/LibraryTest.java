package org.evertile.server.internal.lua;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import party.iroiro.luajava.lua54.Lua54;

/** What the guard has put in place of Lua's own functions, and the values that pass in and out. */
class LibraryTest extends Scripted {
    /** Leaves a line for each seeded call in {@code log}. The padding makes a search too long for Lua's matcher. */
    private static final String TRIALS = """
            math.randomseed(7)
            local lines = {}
            local function pick(list) return list[math.random(#list)] end
            local function join(list, most)
              local text = ''
              for _ = 1, math.random(0, most) do text = text .. pick(list) end
              return text
            end
            local function note(...)
              local words = table.pack(...)
              for i = 1, words.n do words[i] = tostring(words[i]):gsub('"', '') end
              lines[#lines + 1] = table.concat(words, '|')
            end
            local items = {'a', 'b', '.', 'a*', 'b+', '.-', '%a?', '[^a]*', '[]a]', '(a*)', '(.)%1', '()', '%b()',
              '%f[%w]', '(%s-(b?))', '%$', '$a', '.*', '[%]b-c]+', '^', '%(', '$?'}
            for _ = 1, 600 do
              local text = join({'a', 'a', 'b', ' ', '(', ')', '$', ']', '^'}, 12)
              local pattern = pick({'', '', '^'}) .. join(items, 4) .. pick({'', ('z?'):rep(18)}) .. pick({'', '', '$'})
              local from = math.random(-3, 5)
              if not pattern:find('%%1') or pattern:find('^[^(]*%(%.%)') then
                note(text, pattern, text:find(pattern, from))
                note(text:match(pattern, from))
                note(text:gsub(pattern, pick({'', '<%0%1%%>', {a = 1}, tostring}), pick({99, 99, 1, 0})))
                for a, b in text:gmatch(pattern, from) do note(a, b) end
              end
              note((text:rep(9) .. 'c'):find(text:rep(3) .. 'c', from, true))
            end
            local list = {}
            for i = 1, 2500 do list[i] = i end
            for _ = 1, 30 do
              table.insert(list, math.random(#list + 1), 0)
              note(table.remove(list, math.random(#list)), table.remove(list, #list + 1))
              table.move(list, math.random(99), math.random(2400), math.random(99))
              note(table.concat(list, ',', 1020, 1130), #list)
            end
            table.sort(list)
            note(table.concat(list), ('ab'):rep(2, '-'), ('%5s %q %d'):format(1, 'a', 3), #string.pack('c3i4', 'a', 1))
            note(xpcall(error, tostring, 5))
            note(pcall(select, 2, 'a', 'b'))
            note(('x'):rep(300000):find('x+'))
            local co = coroutine.wrap(function(a) note(pcall(coroutine.yield, a)) return 3, 4 end)
            note(co(1)) note(co(nil, 2)) note((pcall(co)))
            log = table.concat(lines, ';')
            return log
            """;

    @Test
    void theGuardedFunctionsAgreeWithLuasOwn() {
        try (var plain = new Lua54()) {
            plain.openLibraries();
            plain.run(TRIALS);
            String ours = assertInstanceOf(Outcome.Returned.class, run(TRIALS, PLENTY))
                    .text();

            assertEquals(("\"" + plain.get("log") + "\"").replace(';', '\n'), ours.replace(';', '\n'));
        }
    }

    @Test
    void emojiNulBytesAndLongIntegersPassIntact() {
        assertReturns(
                "['🙂\\u0000é',7,9223372036854775807,-9223372036854775808,0.30000000000000004,1e+100]",
                "\uFEFFlocal s = '🙂\0é' print(s, nil, 1 << 62)"
                        + " return {s, #s, math.maxinteger, math.mininteger, 0.1 + 0.2, 1e100}");
        assertEquals(List.of("🙂\0é\tnil\t4611686018427387904"), printed);
        assertFailsOnItsLine("🙂\0é", "error('🙂\\0é')", PLENTY);
        assertEquals(
                new Outcome.Returned("\"🙂\""),
                sandbox.start("a.lua", "\uFEFFreturn '🙂'".getBytes(UTF_16LE), PLENTY)
                        .run());
    }

    @Test
    void tablesBecomeArraysOrObjects() {
        assertReturns("null", "");
        assertReturns("{'a':[1,[],false],'b':[1,[],false]}", "local t = {1, {}, false} return {b = t, a = t}");
        assertReturns("{'1':1,'1000000000':2}", "return {1, [1e9] = 2}");
        assertReturns("{'-1,2':{'x':3,'y':4}}", "return {[pos(-1, 2)] = pos(3, 4)}");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
                    local t = {} t.self = {t} return t => result.self.1 cannot be written as JSON: it contains itself
                    return {a = 0/0} => result.a cannot be written as JSON: it is not a finite number
                    return -math.huge => it is not a finite number
                    return {print} => result.1 cannot be written as JSON: it is a function
                    return '\\xff' => it is not UTF-8
                    return {[{}] = 1} => one of its keys is a table
                    return {1, ['1'] = 2} => two of its keys read "1"
                    local t for i = 1, 999 do t = {t} end return t => nested more than 100 deep
                    local t = ('x'):rep(9999) for i = 1, 50 do t = {t, t} end return t => longer than 1048576 bytes
                    return world => the world has no end
                    """)
    void whatJsonCannotHoldIsRefused(String source, String hint) {
        String message =
                assertInstanceOf(Outcome.Failed.class, run(source, PLENTY)).message();
        assertTrue(message.startsWith("test.lua: ") && message.contains(hint), message);
    }
}
