-- Players, and audiences: those to whom a mod can speak wherever they are.
local acting = coroutines.acting
local tell, setStatus, setHotbar = acting(host.tell), acting(host.setStatus), acting(host.setHotbar)
local teleport, playersIn = acting(host.teleportPlayer), coroutines.calling(host.playersIn)

local LONGEST_TEXT, MOST_SLOTS = 1024, 256

local methods = {}
local Audience = records.kind("an audience", methods)

local kind = handles.kind({
  name = "player",
  methods = methods,
  describe = host.describePlayer,
  third = "role",
  getData = host.playerData,
  setData = host.setPlayerData,
  gone = function(player) return player.name .. " is gone: they have left, or are in another region" end,
})

players = {}

--- A region hears of a mute only with a command.
function players.handle(id, name, isMuted)
  local handle = kind.handle({ id = id, name = name, is_muted = false })
  if isMuted ~= nil then kind.open(handle).is_muted = isMuted end
  return handle
end

--- As the host takes an audience.
local function whom(self)
  local fields = kind.open(self) or records.open(Audience, self)
  if not fields then error([[call it with a colon, as in player:tell("Hello")]]) end
  return fields.id or 0, fields.name or ""
end

function methods:tell(text)
  local id, name = whom(self)
  tell(id, name, arguments.text(text, "the text", LONGEST_TEXT))
end

function methods:set_status(text)
  local id, name = whom(self)
  setStatus(id, name, text == nil and "" or arguments.text(text, "the text", LONGEST_TEXT))
end

function methods:set_hotbar(tiles)
  local id, name = whom(self)
  if tiles == nil then return setHotbar(id, name) end
  local slots = arguments.names(tiles, "the hotbar", MOST_SLOTS)
  for i, tile in ipairs(slots) do slots[i] = string.pack(">I2", definitions.ids[tile]) end
  setHotbar(id, name, table.concat(slots))
end

function methods:teleport(to)
  local id, name = whom(self)
  teleport(id, name, arguments.position(to, "the place"))
end

globals.everyone = records.new(Audience, {})

function globals.player_called(name)
  if name == "" then arguments.refuse("the name", "a player's", name) end
  return records.new(Audience, { name = arguments.text(name, "the name", LONGEST_TEXT) })
end

function globals.players(area)
  local found = playersIn(areas.open(area))
  for i, player in ipairs(found) do found[i] = players.handle(player[1], player[2]) end
  return found
end
