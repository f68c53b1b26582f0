-- `tiles` and `layers`, and the names and numbers behind them. Each is asked of the host when it is first needed.
definitions = {}

local calling = coroutines.calling
local nameOf, idOf, layerOf = calling(host.nameOf), calling(host.idOf), calling(host.layerOf)
local describeTile, describeLayer = calling(host.describeTile), calling(host.describeLayer)
local definedAfter = calling(host.definedAfter)
definitions.layerCount = calling(host.layerCount)

local LONGEST_NAME = 256

local function remembering(find)
  return setmetatable({}, {
    __index = function(known, key)
      local value = find(key)
      if value ~= nil then known[key] = value end
      return value
    end,
  })
end

local function isName(value)
  return type(value) == "string" and #value <= LONGEST_NAME
end

--- Tiles' names by id. One that this node has yet to hear of is asked about again.
definitions.names = setmetatable({}, {
  __index = function(known, id)
    local name = nameOf(id)
    known[id] = name
    return name or "unknown"
  end,
})

--- Tiles' ids by name. A wrong name is an error.
definitions.ids = remembering(function(name)
  while isName(name) do
    local id = idOf(name)
    if id then return id end
    coroutines.wait("the world has never had the tile " .. records.show(name))
  end
  error([[a tile must be a name, such as "wall" or "empty", not ]] .. records.show(name))
end)

--- Layers' numbers by name or number. A wrong one is an error.
definitions.layers = remembering(function(layer)
  if isName(layer) then return layerOf(layer) end
  return records.integer(layer, "a layer that is not a name", 0, definitions.layerCount() - 1)
end)

local Tile, Layer = records.kind("a tile's definition"), records.kind("a layer's definition")

local tiles = remembering(function(name)
  if not isName(name) then return nil end
  local layer, solid, bridge, diggable, usable = describeTile(name)
  if not layer then return nil end
  return records.new(Tile, {
    name = name, layer = layer, solid = solid, bridge = bridge, diggable = diggable, usable = usable,
  })
end)

local layersByNumber = remembering(function(z)
  if math.type(z) == nil or z % 1 ~= 0 or z < 0 or z >= definitions.layerCount() then return nil end
  return records.new(Layer, { name = describeLayer(z), z = math.tointeger(z) })
end)

local Tiles, Layers = records.sealed("tiles"), records.sealed("layers")

function Tiles.__index(_, name) return tiles[name] end

function Tiles.__pairs()
  local id = 0
  return function()
    id = id and definedAfter(id)
    if id then return definitions.names[id], tiles[definitions.names[id]] end
  end
end

function Layers.__index(_, key)
  for z = 0, definitions.layerCount() - 1 do
    if key == z or key == layersByNumber[z].name then return layersByNumber[z] end
  end
end

function Layers.__pairs()
  local z = -1
  return function()
    z = z + 1
    if layersByNumber[z] then return layersByNumber[z].name, layersByNumber[z] end
  end
end

globals.tiles, globals.layers = setmetatable({}, Tiles), setmetatable({}, Layers)
