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

--- Takes a position in place of the first two.
local function spread(first, ...)
  local x, y = positions.open(first)
  if x then return x, y, ... end
  return first, ...
end

local function boundsOf(x, y, width, height)
  x, y = coordinate(x, "x"), coordinate(y, "y")
  width = records.integer(width, "the width", 1, math.min(0x7FFFFFFF, 0x80000000 - x))
  height = records.integer(height, "the height", 1, math.min(0x7FFFFFFF, 0x80000000 - y))
  return { x = x, y = y, width = width, height = height }
end

function globals.area(...)
  return records.new(Area, boundsOf(spread(...)))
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

-- A call to the host cannot be interrupted, and must not bring more edits than the disk has room for.
local TILES_IN_A_BAND = 4096

--- Goes through the area in bands of rows, and gives the index of each one's first tile too.
local function bandsOf(bounds)
  reach(bounds, TO_WRITE)
  local rows = math.max(1, TILES_IN_A_BAND // bounds.width)
  local top = -rows
  return function()
    top = top + rows
    if top >= bounds.height then return nil end
    return boundsOf(bounds.x, bounds.y + top, bounds.width, math.min(rows, bounds.height - top)), top * bounds.width
  end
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
  local bounds, z, old, new, count = open(self), layers[layer], ids[from], ids[to], 0
  for band in bandsOf(bounds) do count = count + replace(z, old, new, reach(band, TO_WRITE)) end
  return count
end

function methods:copy()
  local source = open(self)
  local bounds = boundsOf(source.x, source.y, source.width, source.height)
  copied[bounds] = layersOf(source)
  return records.new(Area, bounds)
end

function methods:paste_at(...)
  local source, x, y = open(self), spread(...)
  local target = boundsOf(x, y, source.width, source.height)
  for z, tiles in pairs(layersOf(source)) do
    for band, first in bandsOf(target) do
      paste(z, string.sub(tiles, 2 * first + 1, 2 * (first + band.width * band.height)), reach(band, TO_WRITE))
    end
  end
end

function methods:same_as(other)
  local ours, theirs = open(self), open(other)
  if ours.width ~= theirs.width or ours.height ~= theirs.height then return false end
  for z = 0, definitions.layerCount() - 1 do
    if layerOf(ours, z) ~= layerOf(theirs, z) then return false end
  end
  return true
end

function methods:contains(...)
  local bounds, x, y = open(self), spread(...)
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
