-- Doors that open and close, and teleporters that link up in pairs. Type /doors to build with them.

define.tile("shut_door", { image = "shut_door.png", solid = true, diggable = true, usable = true, color = "#9a6232" })
define.tile("open_door", { image = "open_door.png", diggable = true, usable = true, color = "#b0743c" })
define.tile("teleporter", {
  layer = "floor",
  diggable = true,
  color = "#5a7be0",
  look = { image = "teleporter.png", frames = 4, frame_ms = 120 },
  tile_size = { 16, 16 },
})

define.command("doors", {
  summary = "build with doors and teleporters",
  run = function(player)
    player:set_hotbar({ "shut_door", "teleporter", "wall", "planks" })
    player:tell("Click a door to open it. Every second teleporter that you place leads to the one before.")
  end,
})

on.use(function(_, at)
  local place = world[at]
  if place.object == "shut_door" then
    place.object = "open_door"
  elseif place.object == "open_door" then
    if #players(area(at, 1, 1)) > 0 then return false, "Someone is in the doorway." end
    place.object = "shut_door"
  end
end)

-- Each teleporter's chunk knows where it leads: a table from position to position.
local function link(from, to)
  chunk_data(from):update(function(exits) exits[from] = to end)
end

on.placed(function(player, at, tile)
  if tile ~= "teleporter" then return end
  local first = player.data.unlinked
  if first and first ~= at then
    player.data.unlinked = nil
    link(first, at)
    link(at, first)
    player:tell("Linked to the teleporter at " .. tostring(first) .. ".")
  else
    player.data.unlinked = at
    link(at, nil)
    player:tell("Now place the other end.")
  end
end)

on.enter(function(player, at)
  local exit = world[at].floor == "teleporter" and chunk_data(at):read()[at]
  if not exit then return end
  -- The other end may be far away, and this hook cannot wait for its land.
  after(0, function()
    if world[exit].floor == "teleporter" then player:teleport(exit) else player:tell("The other end is gone.") end
  end)
end)
