-- Areas of the world, and copies of them. A copy holds each layer as a string of ids, so the guard counts its memory.
areas = {}

local calling, acting, coordinate = coroutines.calling, coroutines.acting, records.coordinate
local need, read, paste = calling(host.need), calling(host.read), acting(host.paste)
local fill, replace = acting(host.fill), acting(host.replace)
local names, ids, layers = definitions.names, definitions.ids, definitions.layers

local methods = {}
local Area = records.kind("an area", methods)

--- The layers of each copy, by its bounds.
local copied = setmetatable({}, { __mode = "k" })

local function boundsOf(x, y, width, height)
  x, y = coordinate(x, "x"), coordinate(y, "y")
  width = records.integer(width, "the width", 1, math.min(0x7FFFFFFF, 0x80000000 - x))
  height = records.integer(height, "the height", 1, math.min(0x7FFFFFFF, 0x80000000 - y))
  return { x = x, y = y, width = width, height = height }
end

function globals.area(x, y, width, height)
  return records.new(Area, boundsOf(x, y, width, height))
end

local function open(area)
  return records.open(Area, area)
    or error("an area is needed, not " .. records.show(area) .. ". Call its methods with a colon, as in a:copy().")
end

--- The x, y, width and height.
function areas.open(area)
  local bounds = records.open(Area, area)
    or error("an area is needed, as from area(x, y, width, height), not " .. records.show(area))
  return bounds.x, bounds.y, bounds.width, bounds.height
end

local TO_READ, TO_WRITE = 0, 1

--- Waits until the land is at hand, which it then stays until the next wait.
local function reach(bounds, purpose)
  if copied[bounds] then error("a copy is read-only. Paste it, and change the world there.") end
  guard.check()
  while not need(purpose, bounds.x, bounds.y, bounds.width, bounds.height) do coroutines.wait() end
  return bounds.x, bounds.y, bounds.width, bounds.height
end

local function layerOf(bounds, z)
  if copied[bounds] then return copied[bounds][z] end
  return read(z, reach(bounds, TO_READ))
end

local function layersOf(bounds)
  local all = {}
  for z = 0, definitions.layerCount() - 1 do all[z] = layerOf(bounds, z) end
  return all
end

function methods:fill(layer, tile)
  local bounds = open(self)
  fill(layers[layer], ids[tile], reach(bounds, TO_WRITE))
end

function methods:replace(layer, from, to)
  local bounds = open(self)
  return replace(layers[layer], ids[from], ids[to], reach(bounds, TO_WRITE))
end

function methods:copy()
  local source = open(self)
  local bounds = boundsOf(source.x, source.y, source.width, source.height)
  copied[bounds] = layersOf(source)
  return records.new(Area, bounds)
end

function methods:paste_at(x, y)
  local source = open(self)
  local target = boundsOf(x, y, source.width, source.height)
  for z, tiles in pairs(layersOf(source)) do paste(z, tiles, reach(target, TO_WRITE)) end
end

function methods:same_as(other)
  local ours, theirs = open(self), open(other)
  if ours.width ~= theirs.width or ours.height ~= theirs.height then return false end
  for z = 0, definitions.layerCount() - 1 do
    if layerOf(ours, z) ~= layerOf(theirs, z) then return false end
  end
  return true
end

function methods:contains(x, y)
  local bounds = open(self)
  x, y = coordinate(x, "x") - bounds.x, coordinate(y, "y") - bounds.y
  return x >= 0 and x < bounds.width and y >= 0 and y < bounds.height
end

function methods:tiles(layer)
  local bounds = open(self)
  local left, top, width = bounds.x, bounds.y, bounds.width
  local tiles, byte, index = layerOf(bounds, layers[layer]), string.byte, -1
  return function()
    index = index + 1
    local high, low = byte(tiles, 2 * index + 1, 2 * index + 2)
    if high then return left + index % width, top + index // width, names[high << 8 | low] end
  end
end

function Area.__tostring(area)
  return string.format("%d,%d,%d,%d", area.x, area.y, area.width, area.height)
end
