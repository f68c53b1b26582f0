-- What each of a mod's coroutines has of players' and entities' data. That is saved whenever it waits or ends.
tasks = {}

local WEAK_KEYS = { __mode = "k" }

--- What each coroutine that the host runs has opened. `all` has it by its table, for as long as the script has that.
--- `held` keeps it while its owner is here, since the script may have only a part of the table.
local opened = setmetatable({}, WEAK_KEYS)

local function newSet() return { all = setmetatable({}, WEAK_KEYS), held = {} } end

local function current()
  local set = opened[scripts.running] or newSet()
  opened[scripts.running] = set
  return set
end

local function copy(from, to)
  for key, data in next, from.all do to.all[key], to.held[data] = data, from.held[data] end
  return to
end

local function save()
  local set = opened[scripts.running]
  if not set then return end
  local problem
  for key, data in next, set.all do
    local ok, result = scripts.try(data.save, data)
    set.held[data] = ok and result or nil
    if not ok then set.all[key], problem = nil, result end
  end
  if problem then error(problem, 0) end
end
coroutines.beforeWaiting = save

local saving = setmetatable({}, { __close = save })

--- Has `data:save()` called when the present task waits or ends.
function tasks.open(data)
  local set = current()
  set.all[data.table], set.held[data] = data, true
end

--- For a function that will run later, and may have captured what the present task has opened.
function tasks.bequest()
  return copy(current(), newSet())
end

--- Calls a function of the script's, as the whole work of a task.
function tasks.run(callback, ...)
  if callback.opened then copy(callback.opened, current()) end
  local _ <close> = saving
  return mod.call(callback, ...)
end
