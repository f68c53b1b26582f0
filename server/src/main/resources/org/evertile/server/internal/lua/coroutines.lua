-- Coroutines for scripts: each is watched by the guard, and a wait for land passes through them all, up to the host.
coroutines = {}

local create, resume, yield, isyieldable = coroutine.create, coroutine.resume, coroutine.yield, coroutine.isyieldable
local registry = debug.getregistry()

--- What a coroutine yields when it waits. It is resumed with whether the wait was possible.
local WAIT = {}
coroutines.WAIT = WAIT

-- LuaJava enters each coroutine that calls Java in the registry, for good, unless it finds an entry. These are weak.
setmetatable(registry, { __mode = "k" })

function coroutines.new(body, origin)
  local thread = create(body)
  registry[thread] = host.id
  guard.origins[thread] = origin
  return thread
end

--- Wraps a function of the host, which has to be told whose stack holds its arguments.
function coroutines.calling(java)
  if not java then return function() mod.refuseTheWorld() end end
  local running = coroutine.running
  return function(...)
    registry.caller = running()
    return java(...)
  end
end

--- Set while the turn is that of an update's function.
coroutines.isUpdating = false

--- Like `calling`, for a function that has an effect.
function coroutines.acting(java)
  if not java then return coroutines.calling(java) end
  local running = coroutine.running
  return function(...)
    if coroutines.isUpdating then
      error("an update's function may run more than once, so it may change only its table. Return what you need.")
    end
    registry.caller = running()
    return java(...)
  end
end

--- Set by the host for each turn.
coroutines.mayWait = true

--- Returns whether it could wait.
local function suspend()
  return coroutines.mayWait and isyieldable() and yield(WAIT)
end
coroutines.suspend = suspend

function coroutines.beforeWaiting() end

--- `why` begins the error, if the script cannot wait.
function coroutines.wait(why)
  coroutines.beforeWaiting()
  if suspend() then return end
  error((why or "that land is not loaded") .. (coroutines.mayWait
    and ", and the script cannot wait in a callback such as sort's. Do that before."
    or ", and the script cannot wait in a hook that can veto, or in an update. Do that in after(0, function)."))
end

local function relay(thread, ok, ...)
  if ok and rawequal((...), WAIT) then return relay(thread, resume(thread, suspend())) end
  -- The coroutine may have made a long string, which this one's hook has to know of.
  guard.check()
  return ok, ...
end

local function unwrap(ok, ...)
  if not ok then error((...), 0) end
  return ...
end

local function requireType(value, wanted, name)
  if type(value) ~= wanted then
    error(string.format("bad argument #1 to '%s' (%s expected, got %s)", name, wanted, type(value)))
  end
end

local library = { isyieldable = isyieldable, running = coroutine.running, status = coroutine.status, yield = yield }
coroutines.library = library

-- A coroutine that dies of an error in the hook keeps the hook off, and would run its __close handlers unwatched.
-- So the error is caught inside it, which runs them first.
function library.create(body)
  requireType(body, "function", "create")
  return coroutines.new(function(...) return unwrap(xpcall(body, guard.blame, ...)) end, guard.where())
end

function library.resume(thread, ...)
  requireType(thread, "thread", "resume")
  guard.watch(thread)
  return relay(thread, resume(thread, ...))
end

function library.close(thread)
  requireType(thread, "thread", "close")
  return guard.caught(coroutine.close(thread))
end

local create, resume = library.create, library.resume

function library.wrap(body)
  requireType(body, "function", "wrap")
  local thread = create(body)
  return function(...) return unwrap(resume(thread, ...)) end
end
