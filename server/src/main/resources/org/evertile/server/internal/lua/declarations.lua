-- `define` and `on`: what a mod's top level declares.
local HOOKS = { "join", "leave", "chat", "enter", "use", "dig", "place", "dug", "placed" }
local ROLES = { "guest", "player", "moderator", "admin" }
local DEFAULT_LAYERS = { "ground", "floor", "object", "roof" }

--- What the host is told, as Declarations.java has it.
local declared = { tiles = {}, kinds = {}, commands = {}, generators = {} }

--- The callbacks by name, and for each hook a list of them.
mod.behaviours, mod.commands, mod.generators, mod.hooks = {}, {}, {}, {}

--- The names of its kinds of entity.
mod.kinds = {}

--- The top level's timers and watches, as functions that start them.
mod.chores = {}

local function requireLoading(what)
  if not mod.isLoading then error(what .. " belongs at the top level of a file, where it runs as the mod loads") end
end

--- A copy, so that one table can be changed and used for the next definition.
local function plain(fields, what)
  json(fields, what)
  local function copy(value)
    if type(value) ~= "table" then return value end
    local result = {}
    for key, inner in pairs(value) do result[key] = copy(inner) end
    return result
  end
  for key in next, fields do
    if type(key) ~= "string" then arguments.refuse("a field of " .. what, "a name", key) end
  end
  return next(fields) and copy(fields) or error(what .. " needs at least a look")
end

local define = {}

--- `describe` returns the rest of what the host is told.
local function offer(what, list, describe)
  local taken = {}
  define[what] = function(name, fields)
    requireLoading("define." .. what)
    name = arguments.text(name, "the " .. what .. "'s name", 64)
    if not string.find(name, "^[%a][%w_-]*$") then
      arguments.refuse("the " .. what .. "'s name", 'a letter and then letters, digits, "_" and "-"', name)
    end
    if taken[name] then error(string.format('the %s "%s" is already defined, at %s', what, name, taken[name])) end
    local definition = describe(name, arguments.table(fields, "the " .. what .. "'s definition"))
    definition.name, definition.where = name, guard.where()
    taken[name], list[#list + 1] = definition.where, definition
  end
end

offer("tile", declared.tiles, function(name, fields)
  return { fields = plain(fields, name) }
end)

offer("entity", declared.kinds, function(name, fields)
  if fields.behavior ~= nil then error('an entity has no field "behavior". Did you mean "behaviour"?') end
  local rest = {}
  for key, value in next, fields do rest[key] = value end
  rest.behaviour = nil
  mod.behaviours[name] = fields.behaviour ~= nil and mod.callback(fields.behaviour, "behaviour") or nil
  table.insert(mod.kinds, name)
  return { fields = plain(rest, name), behaviour = mod.behaviours[name] and mod.behaviours[name].where }
end)

offer("command", declared.commands, function(name, fields)
  arguments.fields(fields, "a command", { "usage", "summary", "role", "run" })
  if name ~= string.lower(name) then arguments.refuse("the command's name", "in lower case", name) end
  mod.commands[name] = mod.callback(fields.run, "run")
  return {
    ["function"] = mod.commands[name].where,
    usage = arguments.text(fields.usage or "", "usage", 100),
    summary = arguments.text(fields.summary, "summary", 200),
    role = arguments.oneOf(fields.role or ROLES[1], "role", ROLES),
  }
end)

local function distinct(names, what)
  local seen = { empty = what == "tiles" }
  local result = {}
  for _, name in ipairs(names) do
    if not seen[name] then result[#result + 1] = name end
    seen[name] = true
  end
  return result
end

offer("generator", declared.generators, function(name, fields)
  arguments.fields(fields, "a generator", { "tiles", "layers", "spawn", "generate" })
  mod.generators[name] = mod.callback(fields.generate, "generate")
  local x, y = arguments.position(fields.spawn or globals.pos(0, 0), "spawn")
  local layers = distinct(arguments.names(fields.layers or DEFAULT_LAYERS, "layers", 64), "layers")
  if #layers == 0 then error("layers must have at least one name") end
  local tiles = distinct(arguments.names(fields.tiles, "tiles", 4096), "tiles")
  return { tiles = tiles, layers = layers, spawnX = x, spawnY = y }
end)

local on = {}

for _, hook in ipairs(HOOKS) do
  local callbacks = {}
  mod.hooks[hook] = callbacks
  on[hook] = function(handler)
    requireLoading("on." .. hook)
    callbacks[#callbacks + 1] = mod.callback(handler, "the hook")
  end
end

--- A read-only table of functions, in which a wrong name is an error.
local function menu(name, functions, choices)
  local meta = records.sealed(name)
  function meta.__index(_, key) return functions[arguments.oneOf(key, "the name after " .. name, choices)] end
  function meta.__newindex(_, key)
    error(string.format("call it, as in %s.%s(…), and do not assign to it", name, key))
  end
  function meta.__pairs() return function(_, key) return next(functions, key) end end
  return setmetatable({}, meta)
end

globals.define = menu("define", define, { "tile", "entity", "command", "generator" })
globals.on = menu("on", on, HOOKS)

function entries.declarations()
  declared.hasChores = #mod.chores > 0
  declared.hooks = {}
  for hook, callbacks in next, mod.hooks do
    declared.hooks[hook] = {}
    for i, callback in ipairs(callbacks) do declared.hooks[hook][i] = callback.where end
  end
  return json(declared)
end
