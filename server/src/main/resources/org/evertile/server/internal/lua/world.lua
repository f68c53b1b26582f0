-- world[x][y][z]. A column and a place are only coordinates: each read and write goes to the land.
local setmetatable, coordinate, wait = setmetatable, records.coordinate, coroutines.wait
local get, set = coroutines.calling(host.get), coroutines.acting(host.set)
local names, ids, layers = definitions.names, definitions.ids, definitions.layers

local X, Y = {}, {}
local World, Column, Place = records.sealed("world"), records.sealed("world[x]"), records.sealed("world[x][y]")

function World.__index(_, key)
  if type(key) == "table" then
    local x, y = positions.open(key)
    if x then return setmetatable({ [X] = x, [Y] = y }, Place) end
  end
  return setmetatable({ [X] = coordinate(key, "x") }, Column)
end

function Column.__index(column, y)
  return setmetatable({ [X] = column[X], [Y] = coordinate(y, "y") }, Place)
end

function Place.__index(place, layer)
  while true do
    local id = get(place[X], place[Y], layers[layer])
    if id then return names[id] end
    wait()
  end
end

function Place.__newindex(place, layer, tile)
  while not set(place[X], place[Y], layers[layer], ids[tile]) do wait() end
end

local allLayers = globals.layers

function Place.__pairs(place)
  local nextLayer = pairs(allLayers)
  return function()
    local name = nextLayer()
    if name then return name, place[name] end
  end
end

local function endless() error("the world has no end. Take a part of it with area(x, y, width, height).") end
local function incomplete() error([[a write needs x, y and a layer, as in world[x][y].object = "wall"]]) end

for _, meta in ipairs({ World, Column }) do
  meta.__pairs, meta.__len, meta.__newindex = endless, endless, incomplete
end

globals.world = setmetatable({}, World)
