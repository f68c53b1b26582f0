-- What a script sees of Lua itself. Whatever is not listed here is out of its reach.
globals = { string = strings, table = tables, coroutine = coroutines.library, math = {}, utf8 = {} }
globals._G, globals.rawset = globals, guard.rawset
for name in string.gmatch("_VERSION assert error getmetatable ipairs next pairs rawequal rawget rawlen \z
    select tonumber tostring type", "%S+") do
  globals[name] = _G[name]
end
for name, value in pairs(math) do globals.math[name] = value end
for name, value in pairs(utf8) do globals.utf8[name] = value end

local stringMeta = getmetatable("")
stringMeta.__index, stringMeta.__metatable = strings, "string"

local caught, blame, concat = guard.caught, guard.blame, tables.concat

-- The compiler cannot be interrupted.
local LONGEST_CHUNK = 16 * 1024

-- In a coroutine Lua sets no limit of its own, and leaving n nested pcalls of a stopped script takes n * n steps.
local DEEPEST_PCALL = 180
local depths = setmetatable({}, { __mode = "k" })

local function leave(thread, depth, ...)
  depths[thread] = depth
  return caught(...)
end

local function protect(action, ...)
  local thread = coroutine.running()
  local depth = depths[thread] or 0
  if depth == DEEPEST_PCALL then error("stack overflow (too many nested pcalls)") end
  depths[thread] = depth + 1
  return leave(thread, depth, xpcall(action, blame, ...))
end
globals.pcall = protect

local function handle(handler, ok, ...)
  if ok then return ok, ... end
  return false, (select(2, protect(handler, (...))))
end

-- The handler runs after the stack has unwound: Lua would run it without the hook if the error came from there.
function globals.xpcall(action, handler, ...)
  if type(handler) ~= "function" then error("bad argument #2 to 'xpcall' (function expected)") end
  return handle(handler, protect(action, ...))
end

function globals.setmetatable(object, meta)
  if type(meta) == "table" and rawget(meta, "__gc") ~= nil then
    error("__gc is not available, since it could not be stopped. Use __close.")
  end
  return setmetatable(object, meta)
end

function globals.collectgarbage(option)
  if option ~= nil and option ~= "collect" and option ~= "count" then
    error([[bad argument #1 to 'collectgarbage' (only "collect" and "count" are available)]])
  end
  guard.check()
  return collectgarbage(option)
end

function globals.load(chunk, name, _, ...)
  if type(chunk) == "function" then
    local pieces = {}
    for piece in chunk do
      if piece == "" then break end
      pieces[#pieces + 1] = piece
    end
    chunk, name = concat(pieces), name or "=(load)"
  end
  if type(chunk) == "string" and #chunk > LONGEST_CHUNK then
    return nil, "the chunk is longer than " .. LONGEST_CHUNK .. " bytes"
  end
  guard.check()
  if select("#", ...) == 0 then return chunks.load(chunk, name, globals) end
  return chunks.load(chunk, name, (...))
end

local print = coroutines.calling(host.print)

function globals.print(...)
  local words = { ... }
  for i = 1, select("#", ...) do words[i] = tostring(words[i]) end
  print(concat(words, "\t"))
end
