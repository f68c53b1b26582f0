package org.evertile.server.internal.lua;

import java.util.List;

/** One-line scripts that the guard has to stop. {@link GuardTest} sees that it does, and {@link GuardBounds} how soon. */
final class Mistakes {
    private static final String HELPERS = "local function spin() while true do end end "
            + "local huge = setmetatable({}, {__len = function() return 1 << 60 end}) "
            + "local function list(n, value) local t = {} for i = 1, n do t[i] = value or i end return t end ";

    private Mistakes() {}

    /** A script that names {@code big} gets the longest string that there can be. */
    static String script(String mistake) {
        return HELPERS + (mistake.contains("big") ? "local big = ('x'):rep(1024):rep(1024) " : "") + mistake;
    }

    static List<String> spinning() {
        return List.of(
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
                "while true do load(('x = 1 '):rep(2500)) end",
                "error(setmetatable({}, {__tostring = spin}))",
                "return setmetatable({}, {__pairs = spin})",
                "while true do world[0][0].floor = 'planks' end",
                "while true do area(0, 0, 256, 256):replace(0, 'grass', 'grass') end",
                "local a, b = ('\\0'):rep(1024):rep(1024), ('\\0'):rep(1024):rep(1024) while a <= b do end",
                "local a, b = ('\\0'):rep(1 << 12), ('\\0'):rep(1 << 12) while a <= b do end",
                "local a = coroutine.wrap(function() return ('\\0'):rep(1024):rep(1024) end)() while a <= a do end",
                "local t = {[big] = 1} local other = big:sub(2) .. 'x' while t[other] do end",
                "local digits = ('1'):rep(1024):rep(1024) while true do local _ = digits + 0 end",
                "while true do utf8.len(big) end",
                "while true do utf8.codepoint(big, 1, 200000) end",
                "while true do local _ = ('%q'):format(big:sub(1, 200000)) end",
                "while true do pcall(error, big) end",
                "local t = list(100000) while true do local _ = {table.unpack(t)} end",
                "local function f(...) while true do select('#', ...) end end f(table.unpack(list(100000)))",
                "local t = {} for i = 1, 100000 do t[-i] = 1 end while true do t[next(t) or 1] = nil end",
                "local t = {} for i = 1, 1 << 16 do t[-i] = 1 end for i = 1, 1 << 60 do t[-i], t[-i - (1 << 16)] = nil, 1 end",
                "local t = {} for _ = 1, 1990 do t = setmetatable({}, {__index = t}) end while not t.x do end",
                "local t = {} setmetatable(t, {__index = t}) while true do pcall(function() return t.x end) end",
                "local function f(n) if n > 0 then f(n - 1) end spin() end f(20000)",
                "local function f(n) local _ <close> = setmetatable({}, {__close = spin}) if n > 0 then f(n - 1) end end f(20000)",
                "local function f(n) if n > 0 then f(n - 1) end while true do pcall(error, 'x') end end f(20000)",
                "local weak, first = setmetatable({}, {__mode = 'k'}), {} local at = first for _ = 1, 20000 do weak[at] = {} at = weak[at] end while true do at = {} end",
                "while true do load('return ' .. ('a or '):rep(3000) .. 'a') end");
    }

    static List<String> hoarding() {
        return List.of(
                "local t = {} while true do t[#t + 1] = {} end",
                "local t = {} while true do t[#t + 1] = big:upper() end",
                "local t = {} while true do t[#t + 1] = coroutine.create(spin) end",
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
                "local function f(...) return f(1, ...), f(...) end f(big:byte(1, 9999))",
                "local t = {} while true do t[#t + 1] = 0 end",
                "local t = {} for i = 1, 1 << 60 do t[-i] = i end",
                "local t, all = list(100000), {} while true do all[#all + 1] = {table.unpack(t)} end",
                "local all = {} while true do all[#all + 1] = {big:byte(1, 300000)} end",
                "local make, all = load('return {' .. ('0,'):rep(5000) .. '}'), {} while true do all[#all + 1] = make() end",
                "local all, half = {}, big:sub(1 << 19) while true do all[#all + 1] = half .. #all end",
                "local function f() coroutine.yield() end local all = {} while true do local c = coroutine.wrap(f) c() all[c] = 1 end");
    }

    static List<String> lengthening() {
        return List.of(
                "local s = 'x' while true do s = s .. s end",
                "local s = 'x' while true do s = s .. s .. s .. s end",
                "while true do pcall(function() big = big .. big end) end",
                "coroutine.wrap(function() while true do big = big .. big end end)()",
                "return ('x'):rep(1 << 40)",
                "return (''):rep(math.maxinteger, ',')",
                "return load('local s = ... return s' .. (' .. s'):rep(100))(big)",
                "return 1 .. 2 .. 3 .. 4 .. big .. 5 .. big",
                "return big .. big .. setmetatable({}, {__concat = rawequal})",
                "return table.concat({big, big})",
                "return ('%s%s'):format(big, big)",
                "return string.pack('zz', big, big)",
                "return big:gsub('^x', 'xx')");
    }
}
