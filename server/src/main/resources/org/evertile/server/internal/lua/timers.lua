-- `after`, `every`, `watch` and `sleep`. Those of the top level are only noted, and then started in one region.
local acting = coroutines.acting
local after, every, watch = acting(host.after), acting(host.every), acting(host.watch)
local cancel, sleep = acting(host.cancel), coroutines.calling(host.sleep)
local describeLayer = coroutines.calling(host.describeLayer)

local TICKS_PER_SECOND, LONGEST_SECONDS = 20, 1000000000

local methods = {}
local Task = records.kind("a task", methods)

--- The callbacks by number, while they may still be called.
local ongoing, lastNumber = {}, 0
local isHome = false

local function ticksOf(seconds)
  return math.max(1, math.floor(arguments.number(seconds, "the seconds", 0, LONGEST_SECONDS) * TICKS_PER_SECOND + 0.5))
end

local function begin(start, action, ...)
  local callback, details = mod.callback(action, "the action"), { ... }
  lastNumber = lastNumber + 1
  local number = lastNumber
  callback.isOnce, callback.isChore = start == after, mod.isLoading
  local function go() start(number, callback.where, table.unpack(details)) end
  if mod.isLoading then
    table.insert(mod.chores, function()
      guard.origins[coroutine.running()] = callback.where
      if ongoing[number] then go() end
    end)
  else
    callback.opened = tasks.bequest()
    go()
  end
  ongoing[number] = callback
  return records.new(Task, { [methods] = number })
end

function globals.after(seconds, action) return begin(after, action, ticksOf(seconds)) end

function globals.every(seconds, action) return begin(every, action, ticksOf(seconds)) end

function globals.watch(area, action)
  local x, y, width, height = areas.open(area)
  if width > 512 or height > 512 then error("a watched area can be 512 tiles wide and high at most") end
  return begin(watch, action, x, y, width, height)
end

function methods:cancel()
  local number = (records.open(Task, self) or error("call it with a colon, as in task:cancel()"))[methods]
  if ongoing[number] and not mod.isLoading then
    if ongoing[number].isChore and not isHome then
      error("the top level's timers and watches run in a place of their own, and only they can cancel each other")
    end
    cancel(number)
  end
  ongoing[number] = nil
end

function globals.sleep(seconds)
  sleep(ticksOf(seconds))
  coroutines.wait("sleep takes time")
end

function entries.chores()
  isHome = true
  for _, start in ipairs(mod.chores) do start() end
end

function entries.ring(number)
  local callback = ongoing[number]
  if callback.isOnce then ongoing[number] = nil end
  tasks.run(callback)
end

function entries.changed(number, x, y, layer, tile, before)
  local names = definitions.names
  tasks.run(ongoing[number], globals.pos(x, y), names[tile], describeLayer(layer), names[before])
end
