package org.evertile.server.internal.lua;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GuardTest extends Scripted {
    private static final String HELPERS = "local function spin() while true do end end "
            + "local huge = setmetatable({}, {__len = function() return 1 << 60 end}) "
            + "local big = ('x'):rep(1024):rep(1024) ";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "spin()",
                "::again:: goto again",
                "local function f() return f() end f()",
                "while true do pcall(spin) end",
                "local function f() while true do pcall(f) end end f()",
                "while true do xpcall(spin, spin) end",
                "xpcall(error, spin)",
                "local function f() xpcall(f, spin) end f()",
                "local _ <close> = setmetatable({}, {__close = spin}) spin()",
                "local _ <close> = setmetatable({}, {__close = spin}) error('on the way out')",
                "while true do coroutine.resume(coroutine.create(spin)) end",
                "local function f() while true do coroutine.resume(coroutine.create(f)) end end f()",
                "local function f(n) for i = 1, n do coroutine.wrap(f)(n - 1) end end f(30)",
                "coroutine.wrap(function() local _ <close> = setmetatable({}, {__close = spin}) spin() end)()",
                "local c = coroutine.create(function() local _ <close> = setmetatable({}, {__close = spin})"
                        + " coroutine.yield() end) coroutine.resume(c) coroutine.close(c)",
                "return ('a'):rep(40):find(('a?'):rep(40) .. ('a'):rep(40) .. 'b')",
                "return ('a'):rep(300):match('.-.-.-.-.-.-b')",
                "for _ in big:gmatch('x*y') do end",
                "return big:gsub('.-y', '')",
                "return ('('):rep(1 << 20):find('%b()')",
                "return big:find('^(x*)%1y')",
                "return big:find('^[' .. ('a'):rep(4000) .. 'x]*y')",
                "return big:find(big:sub(1 << 19) .. 'y', 1, true)",
                "return ('x'):gsub('.', spin)",
                "table.insert(huge, 1, 'x')",
                "table.remove(huge, 1)",
                "table.move({}, 1, 1 << 60, 2)",
                "local t = {} for i = 60, 0, -1 do t[1 << i] = i end while true do table.remove(t, 1) end",
                "table.sort(setmetatable({}, {__len = function() return 1 << 30 end}), rawequal)",
                "local t = {} for i = 1, 50000 do t[i] = big end table.sort(t)",
                "local other = big:sub(2) .. 'x' while big == other do end",
                "local a, b = ('\\0'):rep(1 << 17), ('\\0'):rep(1 << 17) while a <= b do end",
                "while true do big:upper() end",
                "while true do collectgarbage() end",
                "load('while true do end')()",
                "load(spin)",
                "while true do load(('x = 1 '):rep(10000)) end",
                "error(setmetatable({}, {__tostring = spin}))",
                "return setmetatable({}, {__pairs = spin})",
                "while true do world[0][0].floor = 'planks' end",
                "while true do area(0, 0, 256, 256):replace(0, 'grass', 'grass') end"
            })
    void aScriptThatSpinsIsStopped(String source) {
        assertFailsOnItsLine("stopped: it ran out of time", HELPERS + source, Duration.ofMillis(20));
        assertTrue(sandbox.isClosed());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "local s = 'x' while true do s = s .. s end",
                "local s = 'x' while true do s = s .. s .. s .. s end",
                "while true do pcall(function() big = big .. big end) end",
                "coroutine.wrap(function() while true do big = big .. big end end)()",
                "local t = {} while true do t[#t + 1] = {} end",
                "local t = {} while true do t[#t + 1] = big:upper() end",
                "local t = {} while true do t[#t + 1] = coroutine.create(spin) end",
                "return ('x'):rep(1 << 40)",
                "return (''):rep(math.maxinteger, ',')",
                "local t = {} for i = 1, 9999 do t[i] = big end return ('%s'):rep(9999):format(table.unpack(t))",
                "local t = setmetatable({}, {__tostring = function() return big end})"
                        + " return ('%s'):rep(9):format(t, t, t, t, t, t, t, t, t)",
                "return string.pack('c2000000000', '')",
                "return ('x'):rep(999):gsub('.', big)",
                "return big:gsub('.+', ('%0'):rep(9999))",
                "return ('x'):rep(999):gsub('.', {x = big})",
                "local t = {} for i = 1, 9999 do t[i] = big end return table.concat(t)",
                "getmetatable(huge).__index = function() return 'x' end return table.concat(huge)",
                "load(function() return big end)",
                "local function f() return 1 + f() end f()",
                "local function f(...) return f(1, ...), f(...) end f(big:byte(1, 9999))"
            })
    void aScriptThatHoardsIsStopped(String source) {
        assertFailsOnItsLine("stopped: it needs more than 8 MB", HELPERS + source, PLENTY);
        assertTrue(sandbox.isClosed());
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
                    return 1 + => near <eof>
                    return nothing.here => attempt to index a nil value (global 'nothing')
                    error('plain', 0) => plain
                    error({code = 7}) => {"code":7}
                    error() => nil
                    return ('x'):rep({}) => bad argument #2 to 'rep'
                    return ('%d'):format('x') => bad argument #2 to 'format'
                    return ('x'):find('[') => malformed pattern
                    coroutine.wrap(function() return table.concat({{}}) end)() => invalid value
                    coroutine.yield() => attempt to yield from outside a coroutine
                    setmetatable({}, {__gc = print}) => __gc is not available
                    local t = {} setmetatable(t, {__call = t})() => __call must be a function
                    local t = {} setmetatable(t, t).__call = t t() => attempt to call a table value
                    collectgarbage('stop') => only "collect" and "count"
                    local t = setmetatable({}, {__index = function(t, k) return t[k] end}) return t.x => stack overflow
                    local function f() table.sort({1, 2}, f) end f() => stack overflow
                    error(select(2, load(('('):rep(999)))) => overflow
                    error(select(2, load('\\27Lua', 'x', 'b'))) => attempt to load a binary chunk
                    error(select(2, load((' '):rep(1 << 20)))) => longer than 65536 bytes
                    """)
    void anErrorNamesItsLineAndLeavesTheStateFitForUse(String source, String hint) {
        assertFailsOnItsLine(hint, source, PLENTY);
        assertReturns("''", "return (''):rep(math.maxinteger)");
    }

    @Test
    void nothingLeadsToFilesProcessesJavaOrTheDebugLibrary() {
        assertReturns(
                "'_G _VERSION area assert collectgarbage coroutine error getmetatable ipairs layers load math next"
                        + " pairs pcall pos print rawequal rawget rawlen rawset select setmetatable string table tiles"
                        + " tonumber tostring type utf8 world xpcall'",
                "local t = {} for name in pairs(load('return _ENV')()) do t[#t + 1] = name end"
                        + " table.sort(t) return table.concat(t, ' ')");
        assertReturns("[]", "return {string.dump, ('').dump, getmetatable('').__index}");
        assertInstanceOf(Outcome.Failed.class, run("\033Lua", PLENTY));
    }

    @Test
    void pcallsNestOnlySoDeepEvenWhenCaughtErrorsResetLuasOwnCount() {
        assertReturns("181", "local n = 0 local function f() n = n + 1 pcall(error) pcall(f) end f() return n");
    }

    @Test
    void aFinalizerThatIsAddedLaterNeverRuns() {
        assertReturns(
                "true",
                "local meta = {} setmetatable({}, meta) meta.__gc = function() while true do end end"
                        + " collectgarbage() return true");
    }

    @Test
    void garbageDoesNotCountAndNeitherDoFinishedCoroutines() {
        assertReturns("true", """
                for i = 1, 20 do local _ = ('x'):rep(2 << 20) end
                collectgarbage()
                local before = collectgarbage('count')
                for i = 1, 2000 do coroutine.wrap(function() return world[0][0][0] end)() end
                collectgarbage()
                return collectgarbage('count') - before < 500
                """);
    }

    @Test
    void aScriptGoesOnOnAnotherThreadAndAStoppedStateIsNeverEnteredAgain() {
        Sandbox.Script script = sandbox.start("a.lua", "return world[0][0][0]".getBytes(UTF_8), PLENTY);
        Sandbox.Script later = sandbox.start("b.lua", new byte[0], PLENTY);
        assertEquals(new Outcome.Waiting(), script.run());
        assertEquals(
                new Outcome.Returned("\"grass\""),
                CompletableFuture.supplyAsync(script::run).join());
        assertFalse(sandbox.isClosed());

        run("while true do end", Duration.ZERO);
        assertThrows(IllegalStateException.class, later::run);
    }

    @Test
    void whatTheHostThrowsCannotBeCaughtByTheScript() {
        var broken = new Sandbox(land, 8 << 20, line -> {
            throw new ArithmeticException();
        });
        Sandbox.Script script = broken.start("a.lua", "while true do pcall(print) end".getBytes(UTF_8), PLENTY);

        assertThrows(ArithmeticException.class, script::run);
        assertTrue(broken.isClosed());
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void theMemoryOfStoppedStatesIsFreed() throws IOException {
        byte[] hoard = "local t = {} while true do t[#t + 1] = ('x'):rep(1000):rep(1000) end".getBytes(UTF_8);
        long before = residentMegabytes();
        for (int i = 0; i < 60; i++) {
            new Sandbox(land, 8 << 20, printed::add)
                    .start("a.lua", hoard, PLENTY)
                    .run();
        }
        // Together they held over 400.
        assertTrue(residentMegabytes() - before < 200);
    }

    private static long residentMegabytes() throws IOException {
        String status = Files.readString(Path.of("/proc/self/status"));
        return Long.parseLong(status.replaceAll("(?s).*VmRSS:\\s*(\\d+).*", "$1")) / 1024;
    }
}
