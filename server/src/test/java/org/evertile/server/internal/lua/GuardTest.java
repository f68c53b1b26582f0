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
import org.junit.jupiter.params.provider.MethodSource;

class GuardTest extends Scripted {
    private static final String MISTAKES = "org.evertile.server.internal.lua.Mistakes#";

    @ParameterizedTest
    @MethodSource(MISTAKES + "spinning")
    void aScriptThatSpinsIsStopped(String source) {
        assertFailsOnItsLine("stopped: it ran out of time", Mistakes.script(source), Duration.ofMillis(20));
        assertTrue(sandbox.isClosed());
    }

    @ParameterizedTest
    @MethodSource(MISTAKES + "hoarding")
    void aScriptThatHoardsIsStopped(String source) {
        assertFailsOnItsLine("stopped: it needs more than 8 MB", Mistakes.script(source), PLENTY);
        assertTrue(sandbox.isClosed());
    }

    @ParameterizedTest
    @MethodSource(MISTAKES + "lengthening")
    void aScriptIsStoppedRatherThanGivenAHugeString(String source) {
        assertFailsOnItsLine("stopped: it needs more than 1 MB of memory for one", Mistakes.script(source), PLENTY);
    }

    @Test
    void aScriptThatComparesHugeStringsGetsOnlyAFewStepsPastItsEnd() {
        // Printing takes longer than the script has, so all that it prints after that is overrun.
        try (var slow = new Sandbox(land, 8 << 20, line -> {
            if (printed.isEmpty()) {
                useProcessorFor(Duration.ofMillis(200));
            }
            printed.add(line);
        })) {
            byte[] source = Mistakes.script("while big <= big do print() end").getBytes(UTF_8);
            slow.start("a.lua", source, Duration.ofMillis(200)).run();
        }
        assertEquals(1, printed.size());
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
                    local t = {} setmetatable(t, t).__call = t t() => __call must be a function
                    local t = {} setmetatable(t, t)['__' .. ('call'):lower()] = t t() => __call must be a function
                    local t = {} rawset(setmetatable(t, t), '__call', t)() => __call must be a function
                    local t = {} setmetatable(t, t); (function() t.x, t.__call = 1, t end)() t() => __call must be a function
                    local t = {} setmetatable(t, t) load('__call = _ENV', '=t', 't', t)() t() => __call must be a function
                    local name return 'a' .. 1 .. name .. 'b' => attempt to concatenate a nil value (local 'name')
                    local t = {} return 'a' .. t.name => attempt to concatenate a nil value (field 'name')
                    local t, k = {}, 1 t.inner[k] = t => attempt to index a nil value (field 'inner')
                    error(select(2, load('return x' .. (' .. x'):rep(150), '=(t)')):sub(8)) => expression too complex
                    collectgarbage('stop') => only "collect" and "count"
                    local t = setmetatable({}, {__index = function(t, k) return t[k] end}) return t.x => stack overflow
                    local function f() table.sort({1, 2}, f) end f() => stack overflow
                    error(select(2, load(('('):rep(999)))) => overflow
                    error(select(2, load('\\27Lua', 'x', 'b'))) => attempt to load a binary chunk
                    error(select(2, load((' '):rep(1 << 20)))) => longer than 16384 bytes
                    """)
    void anErrorNamesItsLineAndLeavesTheStateFitForUse(String source, String hint) {
        assertFailsOnItsLine(hint, source, PLENTY);
        assertReturns("''", "return (''):rep(math.maxinteger)");
    }

    @Test
    void nothingLeadsToFilesProcessesJavaOrTheDebugLibrary() {
        assertReturns(
                "'_G _VERSION area assert collectgarbage coroutine error getmetatable ipairs layers load math next"
                        + " objects pairs pcall pos print rawequal rawget rawlen rawset select setmetatable string table"
                        + " tiles tonumber tostring type utf8 world xpcall'",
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
                for i = 1, 40 do local _ = ('x'):rep(1024):rep(1024) end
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

    private static void useProcessorFor(Duration time) {
        var stopwatch = new Stopwatch(time.toNanos());
        stopwatch.start();
        while (!stopwatch.isOverdue()) {
            Thread.onSpinWait();
        }
    }

    private static long residentMegabytes() throws IOException {
        String status = Files.readString(Path.of("/proc/self/status"));
        return Long.parseLong(status.replaceAll("(?s).*VmRSS:\\s*(\\d+).*", "$1")) / 1024;
    }
}
