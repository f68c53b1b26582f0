---@meta
-- Evertile's Lua API, for editors that use the Lua language server. It is never run. See docs/lua.md.

---A layer's name, or its number, from 0 at the bottom.
---@alias LayerKey "ground"|"floor"|"object"|"roof"|string|integer

---A tile's name, or "empty".
---@alias TileName "empty"|string

---The tiles at one x and y, by layer.
---@class Place
---@field ground TileName
---@field floor TileName
---@field object TileName
---@field roof TileName
---@field [LayerKey] TileName

---The endless world: `world[x][y][layer]`, or `world[position][layer]`.
---@class World
---@field [integer] table<integer, Place>
---@field [Position] Place
world = {}

---Read-only. Equal by value, as a table key too.
---@class Position
---@field x integer
---@field y integer
---@operator add(Position): Position
---@operator sub(Position): Position

---@param x integer
---@param y integer
---@return Position
function pos(x, y) end

---@class TileDefinition
---@field name string
---@field layer string The layer on which players place it.
---@field solid boolean
---@field bridge boolean
---@field diggable boolean

---Read-only.
---@type table<string, TileDefinition?>
tiles = {}

---@class LayerDefinition
---@field name string
---@field z integer

---Read-only.
---@type table<LayerKey, LayerDefinition?>
layers = {}

---A rectangle of the world, or a copy of one.
---@class Area
---@field x integer
---@field y integer
---@field width integer
---@field height integer
local Area = {}

---The rectangle with this top left tile.
---@param x integer
---@param y integer
---@param width integer
---@param height integer
---@return Area
function area(x, y, width, height) end

---Sets every tile of one layer.
---@param layer LayerKey
---@param tile TileName
function Area:fill(layer, tile) end

---Turns one tile into another, in one layer.
---@param layer LayerKey
---@param from TileName
---@param to TileName
---@return integer count
function Area:replace(layer, from, to) end

---A read-only area that keeps all layers as they are now.
---@return Area
function Area:copy() end

---Writes all its layers to the world, with its top left tile at x, y.
---@param x integer
---@param y integer
function Area:paste_at(x, y) end

---Whether both have the same size and the same tiles in all layers.
---@param other Area
---@return boolean
function Area:same_as(other) end

---@param x integer
---@param y integer
---@return boolean
function Area:contains(x, y) end

---For `for x, y, tile in a:tiles(layer)`: row by row, as they were when the loop began.
---@param layer LayerKey
---@return fun(): integer, integer, TileName
function Area:tiles(layer) end
