-- Runs a generator on one chunk, in a state that has nothing in it that differs between machines or runs.
local calling = coroutines.calling

local CHUNK_SIZE, FARTHEST = 64, 2 ^ 53

local function channelOf(channel)
  return channel == nil and 0 or records.integer(channel, "the channel", math.mininteger, math.maxinteger)
end

local function seed()
  local random, noise, methods = calling(host.random), calling(host.noise), {}
  local Seed = records.kind("the seed", methods)

  local function requireSeed(value)
    if not records.open(Seed, value) then error("call the seed's methods with a colon, as in seed:noise(x, y)") end
  end

  function methods:random(x, y, channel)
    requireSeed(self)
    x, y = records.integer(x, "x", -FARTHEST, FARTHEST), records.integer(y, "y", -FARTHEST, FARTHEST)
    return random(x, y, channelOf(channel))
  end

  function methods:noise(x, y, channel)
    requireSeed(self)
    x, y = arguments.number(x, "x", -FARTHEST, FARTHEST), arguments.number(y, "y", -FARTHEST, FARTHEST)
    return noise(x, y, channelOf(channel))
  end

  return records.new(Seed, {})
end

-- The C library's last digit differs from system to system.
local function useStrictMath()
  local library = globals.math
  for name in string.gmatch("sin cos tan asin acos atan exp log", "%a+") do
    local loose, strict = math[name], calling(host[name])
    library[name] = function(x, y)
      loose(x, y) -- for its errors
      if name == "log" and y then return strict(x) / strict(y) end
      return strict(x, y or 1)
    end
  end
end

local RANKS = { number = 1, string = 2, boolean = 3, table = 4 }

local function comesFirst(a, b)
  if type(a) ~= type(b) then return RANKS[type(a)] < RANKS[type(b)] end
  if type(a) == "boolean" then return b and not a end
  if type(a) ~= "table" then return a < b end
  return a.y < b.y or a.y == b.y and a.x < b.x
end

local function sortedKeys(object)
  local keys = {}
  for key in next, object do
    if not RANKS[type(key)] or type(key) == "table" and not positions.open(key) then
      error("a generator cannot go through a table with " .. records.show(key) .. " as a key, which has no fixed order")
    end
    keys[#keys + 1] = key
  end
  table.sort(keys, comesFirst)
  return keys
end

-- Lua's own order depends on addresses and on the time of day.
local function useSortedKeys()
  function globals.pairs(object)
    local meta = debug.getmetatable(object)
    if type(object) ~= "table" or meta and rawget(meta, "__pairs") then return pairs(object) end
    local keys, i = sortedKeys(object), 0
    return function()
      repeat i = i + 1 until keys[i] == nil or rawget(object, keys[i]) ~= nil
      if keys[i] ~= nil then return keys[i], rawget(object, keys[i]) end
    end
  end

  function globals.next(object, after)
    for _, key in ipairs(sortedKeys(object)) do
      if after == nil or comesFirst(after, key) then return key, rawget(object, key) end
    end
  end
end

-- The top level may keep these functions in locals, so they are replaced before it runs.
if host.noise then
  useStrictMath()
  useSortedKeys()
  function globals.math.randomseed(n, m) return math.randomseed(n or 0, m or 0) end
end

function entries.generate(name, x, y, luck)
  math.randomseed(luck)
  mod.call(mod.generators[name], globals.area(x, y, CHUNK_SIZE, CHUNK_SIZE), seed())
end
