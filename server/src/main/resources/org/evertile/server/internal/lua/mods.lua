-- Runs a mod's files. Their top level runs again in every state, so it only declares, and then the globals are fixed.
mod = { isLoading = true }

local source, refuseWhileLoading = coroutines.calling(host.source), coroutines.calling(host.refuseWhileLoading)

-- The files' own globals table stays empty, so that every write to it is seen.
local Environment = { __index = globals, __metatable = "the globals" }
local environment = setmetatable({}, Environment)
globals._G = environment

function Environment.__newindex(_, name, value)
  if not mod.isLoading then
    error("the global " .. records.show(name) .. " cannot be set once the mod has loaded, since each region has its \z
      own. Make it local, or keep it in player.data, entity.data, chunk_data(at) or shared.")
  end
  globals[name] = value
end

function Environment.__pairs()
  return function(_, name) return next(globals, name) end
end

local load = globals.load

function globals.load(chunk, name, mode, ...)
  if select("#", ...) == 0 then return load(chunk, name, mode, environment) end
  return load(chunk, name, mode, ...)
end

--- What is called in place of a function that this state's host does not offer.
function mod.refuseTheWorld()
  if mod.isLoading then refuseWhileLoading() end
  error("a generator has only its chunk, its seed, and the tiles and layers that it lists")
end

local print, isQuiet = globals.print, false

function globals.print(...)
  if not (mod.isLoading and isQuiet) then print(...) end
end

local UNDER_WAY = {}
local required = {}

function globals.require(name)
  local path = string.gsub(arguments.text(name, "a file's name", 200), "%.", "/") .. ".lua"
  if required[path] == UNDER_WAY then error(path .. " requires itself, directly or by way of another file") end
  if required[path] == nil then
    local main = scripts.compile(mod.name .. "/" .. path, source(path), environment)
    required[path] = UNDER_WAY
    local _ <close> = setmetatable({}, {
      __close = function()
        if required[path] == UNDER_WAY then required[path] = nil end
      end,
    })
    local result = main(name)
    required[path] = result == nil or result
  end
  return required[path]
end

--- A function of the script's, with the place where it begins, which is blamed if a tail call has left no line.
function mod.callback(value, name)
  local info = debug.getinfo(arguments.func(value, name), "S")
  local isInFile = string.sub(info.source, 1, 1) == "@"
  return { run = value, where = isInFile and string.sub(info.source, 2) .. ":" .. info.linedefined or guard.where() }
end

function mod.call(callback, ...)
  guard.origins[coroutine.running()] = callback.where
  return callback.run(...)
end

--- What the top level prints is shown the first time only.
function entries.load(name, isFirstTime)
  mod.name, isQuiet = name, not isFirstTime
  math.randomseed(0)
  globals.require("init")
  mod.isLoading = false
  math.randomseed()
end
