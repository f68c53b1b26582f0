-- What each of a mod's coroutines has of players' and entities' data. That is saved whenever it waits or ends.
tasks = {}

--- For each coroutine that the host runs: the set of what it has opened.
local opened = setmetatable({}, { __mode = "k" })

local function current()
  local set = opened[scripts.running] or {}
  opened[scripts.running] = set
  return set
end

local function save()
  local set = opened[scripts.running]
  if not set then return end
  local problem
  for data in next, set do
    local ok, mistake = scripts.try(data.save, data)
    if not ok then set[data], problem = nil, mistake end
  end
  if problem then error(problem, 0) end
end
coroutines.beforeWaiting = save

local saving = setmetatable({}, { __close = save })

--- Has `data:save()` called when the present task waits or ends.
function tasks.open(data)
  current()[data] = true
end

--- For a function that will run later, and may have captured what the present task has opened.
function tasks.bequest()
  local copy = {}
  for data in next, current() do copy[data] = true end
  return copy
end

--- Calls a function of the script's, as the whole work of a task.
function tasks.run(callback, ...)
  for data in next, callback.opened or {} do tasks.open(data) end
  local _ <close> = saving
  return mod.call(callback, ...)
end
