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
---@field usable boolean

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
---@overload fun(corner: Position, width: integer, height: integer): Area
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
---@overload fun(self: Area, corner: Position)
function Area:paste_at(x, y) end

---Whether both have the same size and the same tiles in all layers.
---@param other Area
---@return boolean
function Area:same_as(other) end

---@param x integer
---@param y integer
---@return boolean
---@overload fun(self: Area, at: Position): boolean
function Area:contains(x, y) end

---For `for x, y, tile in a:tiles(layer)`: row by row, as they were when the loop began.
---@param layer LayerKey
---@return fun(): integer, integer, TileName
function Area:tiles(layer) end

---An object of an imported map.
---@class MapObject
---@field name string
---@field class string
---@field layer string The name of its object layer.
---@field at Position The tile under its middle.
---@field area Area The tiles that it covers.
---@field properties table<string, any>

---The objects of all imported maps, or those of one class.
---@param class? string
---@return MapObject[]
function objects(class) end

-- All below is for mods. See docs/mods.md.

---A picture, or a grid of them, as in docs/tiles.md.
---@class Look
---@field image string A PNG in the mod's folder.
---@field at? integer[]
---@field size? integer[]
---@field offset? integer[]
---@field variants? integer
---@field frames? integer
---@field frame_ms? integer
---@field shape? "plain"|"blend"|"connect"
---@field rank? integer

---@class TileSpec
---@field layer? string Where players place it; by default "object".
---@field image? string A PNG that is the whole picture, in place of a look.
---@field look? Look
---@field tile_size? integer[] The size of tile for which the look is drawn.
---@field solid? boolean
---@field bridge? boolean
---@field diggable? boolean
---@field usable? boolean Whether clients offer to use it.
---@field color? string On maps, as in "#8a8f98".

---@class EntitySpec
---@field image? string A PNG that is the whole picture, in place of a look.
---@field look? Look
---@field tile_size? integer[] The size of tile for which the look is drawn.
---@field speed? number Tiles a second.
---@field behaviour? fun(entity: Entity) Runs while a player is near, and again whenever it returns. It may wait.

---@class CommandSpec
---@field summary string For /help.
---@field usage? string Its arguments, for /help.
---@field role? "guest"|"player"|"moderator"|"admin" The lowest that may use it.
---@field run fun(player: Player, text: string): boolean?, string? It may wait. `return false, "reason"` tells the player.

---@class GeneratorSpec
---@field tiles TileName[] All that it may write.
---@field layers? string[] Bottom up; by default ground, floor, object and roof.
---@field spawn? Position
---@field generate fun(chunk: Area, seed: Seed) Here `world` is only that chunk.

---The world's seed. Its numbers are the same on every machine, and unrelated from channel to channel.
---@class Seed
local Seed = {}

---From 0 up to 1, for this tile alone.
---@param x integer
---@param y integer
---@param channel? integer
---@return number
function Seed:random(x, y, channel) end

---From -1 to 1, in hills that are about 1 wide.
---@param x number
---@param y number
---@param channel? integer
---@return number
function Seed:noise(x, y, channel) end

---For the top level only.
define = {}

---@param name string
---@param spec TileSpec
function define.tile(name, spec) end

---@param name string
---@param spec EntitySpec
function define.entity(name, spec) end

---@param name string Without the slash.
---@param spec CommandSpec
function define.command(name, spec) end

---@param name string
---@param spec GeneratorSpec
function define.generator(name, spec) end

---For the top level only. All but `leave`, `dug` and `placed` run before the deed, cannot wait, and veto it with `return false, "reason"`.
on = {}

---@param hook fun(player: Player): boolean?, string?
function on.join(hook) end

---@param hook fun(player: Player)
function on.leave(hook) end

---@param hook fun(player: Player, text: string): boolean?, string?
function on.chat(hook) end

---@param hook fun(player: Player, at: Position): boolean?, string?
function on.enter(hook) end

---@param hook fun(player: Player, at: Position): boolean?, string?
function on.use(hook) end

---@param hook fun(player: Player, at: Position, tile: TileName, layer: string): boolean?, string?
function on.dig(hook) end

---@param hook fun(player: Player, at: Position, tile: TileName, layer: string): boolean?, string?
function on.place(hook) end

---Once the edit is on disk.
---@param hook fun(player: Player, at: Position, tile: TileName, layer: string)
function on.dug(hook) end

---Once the edit is on disk.
---@param hook fun(player: Player, at: Position, tile: TileName, layer: string)
function on.placed(hook) end

---A timer or a watch.
---@class Task
local Task = {}

function Task:cancel() end

---Runs the action once. It may wait.
---@param seconds number
---@param action fun()
---@return Task
function after(seconds, action) end

---Runs the action again and again, but never twice at a time. It may wait.
---@param seconds number
---@param action fun()
---@return Task
function every(seconds, action) end

---Runs the action for each tile in the area that changes. It may wait.
---@param area Area
---@param action fun(at: Position, tile: TileName, layer: string, before: TileName)
---@return Task
function watch(area, action) end

---Waits.
---@param seconds number
function sleep(seconds) end

---The tiles to walk over, after `from` and up to `to`, or nil if there is no way.
---@param from Position
---@param to Position
---@return Position[]?
function path(from, to) end

---Those to whom a mod can speak, wherever they are.
---@class Audience
local Audience = {}

---A line in the chat.
---@param text string
function Audience:tell(text) end

---The text that stays on screen.
---@param text string? Nil clears it.
function Audience:set_status(text) end

---@param tiles TileName[]? Nil gives back the world's own.
function Audience:set_hotbar(tiles) end

---@param to Position
function Audience:teleport(to) end

---All who are playing.
---@type Audience
everyone = {}

---Whoever plays under that name, if anyone does.
---@param name string
---@return Audience
function player_called(name) end

---A live reference. Unless `is_here`, reading `role`, `at` or `data` is an error.
---@class Player: Audience
---@field id integer The same at each login.
---@field name string
---@field is_here boolean Whether they are in this region.
---@field is_muted boolean In a command: whether they were muted when they typed it.
---@field role "guest"|"player"|"moderator"|"admin"
---@field at Position
---@field data table This mod's own, stored with the account.

---Those in the area who are in this region.
---@param area Area
---@return Player[]
function players(area) end

---A live reference. Unless `is_here`, all but `id` and `kind` is an error.
---@class Entity
---@field id integer Until it is unloaded.
---@field kind string
---@field is_here boolean Whether it exists, and is in this region.
---@field name string Shown over it.
---@field at Position
---@field data table Stored with the entity.
local Entity = {}

---Waits until it is there, or cannot go on.
---@param to Position
---@return boolean arrived
function Entity:walk_to(to) end

---@param to Position
function Entity:teleport(to) end

function Entity:remove() end

---Makes an entity of one of the mod's own kinds.
---@param kind string
---@param at Position
---@param details? { name?: string, data?: table }
---@return Entity
function spawn(kind, at, details) end

---The mod's entities in the area that are in this region.
---@param area Area
---@return Entity[]
function entities(area) end

---A stored table with one owner.
---@class Store
local Store = {}

---A copy of the table.
---@return table
function Store:read() end

---Changes the table atomically, and returns what `change` did. That cannot wait, and may run more than once.
---Where the caller cannot wait, it returns nothing, and the change is made right after.
---@param change fun(data: table): ...
---@return ...
function Store:update(change) end

---The mod's one table for the whole world.
---@type Store
shared = {}

---The mod's table for the chunk in which this tile lies.
---@param at Position
---@return Store
function chunk_data(at) end
